import { join } from "node:path";
import test from "ava";
import { openPage } from "./support/browser.js";
import { root, startServer } from "./support/commands.js";

test("the wires example routes, meets conflicts, and stays valid as its workers are terminated", async (t) => {
  const page = await openPage(t, await startServer(t, join(root, "examples"), "npm", "run", "wires", "--", "--port=0"));
  const count = async (id) => Number((await page.textContent(`#${id}`)).replaceAll(",", ""));
  const rises = async (id, by) => {
    const reached = ([output, goal]) => Number(output.textContent.replaceAll(",", "")) >= goal;
    await page.waitForFunction(reached, [await page.$(`#${id}`), (await count(id)) + by]);
  };

  await rises("conflicts", 3);
  const original = page.workers();
  t.is(original.length, 4);
  const ended = Promise.all(original.map((worker) => new Promise((resolve) => worker.once("close", resolve))));
  for (let clicks = 0; clicks < original.length; clicks++) await page.click("button");
  await ended;
  await rises("routed", 30);

  t.deepEqual([await count("terminated"), await count("invalid")], [4, 0]);
  t.true((await count("snapshots")) > 1);
  t.true((await page.locator("#wires polyline").count()) > 10);
});
