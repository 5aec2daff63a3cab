// Watches a page of the manual's components while a worker sells. The test writes their files from the manual.

import { TransactionalRef, atomically, share } from "worker-stm";
import { ask } from "../web/ask.js";
import { stock } from "./stock.js";

const NAME = '<img src="none"> & tea';
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const shown = (name) => Array.from(document.getElementsByName(name), (output) => Number(output.textContent));

const uncaught = [];
addEventListener("error", (event) => (event.preventDefault(), uncaught.push(event.message)));

async function until(condition) {
  for (const deadline = performance.now() + 60_000; !condition(); await pause(5)) {
    if (uncaught.length > 0) throw new Error(uncaught.join("\n"));
    if (performance.now() > deadline) throw new Error(`The page never got to ${condition}`);
  }
}

/** `mount(container, onRender)` gives a function that unmounts. */
export async function observe(mount) {
  const complaints = [];
  console.error = console.warn = (message) => complaints.push(`${message}`);
  stock.assign({ name: NAME });
  const total = stock.left;
  const container = document.body.appendChild(document.createElement("main"));

  let [screens, tornScreens, renders] = [0, 0, 0];
  new MutationObserver(() => {
    screens++;
    if (shown("left").some((left) => shown("sold").some((sold) => left + sold !== total))) tornScreens++;
  }).observe(container, { subtree: true, childList: true, characterData: true });

  const open = new TransactionalRef(true);
  const seller = ask(new Worker("seller.js", { type: "module" }), share({ stock, open }));
  await until(() => stock.sold > 0);
  const unmount = mount(container, () => renders++);
  await until(() => screens >= 100);
  open.set(false);
  await seller.result;
  await until(() => shown("sold").length > 0 && shown("sold").every((sold) => sold === stock.sold));

  await pause(100);
  const rendersBefore = renders;
  atomically(() => void (stock.sold += 0));
  await pause(500);
  const idleRenders = renders - rendersBefore;
  const isNameText = container.textContent.includes(NAME) && container.querySelector("img") === null;

  unmount();
  // A watch that outlived its components would now end in an uncaught error.
  stock.dispose();
  await pause(500);
  return {
    tornScreens,
    countedRenders: rendersBefore > 0,
    idleRenders,
    isNameText,
    complaints: [...complaints, ...uncaught],
  };
}
