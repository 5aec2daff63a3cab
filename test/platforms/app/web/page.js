// Vite's dev server reloads the page when it first meets a package, so it meets the workers' here.
import "@worker-stm/arrays";
import "@worker-stm/atomics";
import "@worker-stm/core";
import { wrap } from "comlink";
import * as stm from "worker-stm";
import { useCounters } from "../scenarios/counters.js";
import * as everywhere from "../scenarios/scenarios.js";

function ask(worker, message) {
  worker.postMessage(message);
  const result = new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => reject(new Error(event.message ?? "The worker did not load"));
  });
  return { result, terminate: () => worker.terminate() };
}

const start = (message) => ask(new Worker(new URL("./workers/jobs.js", import.meta.url), { type: "module" }), message);

function errorOf(action) {
  try {
    action();
  } catch ({ code, message }) {
    return { code, message };
  }
}

/** For the classes that cannot be made from the number 1 alone. */
const ARGUMENTS = { TransactionalMap: [], TransactionalSet: [] };

globalThis.scenarios = {
  ...Object.fromEntries(Object.entries(everywhere).map(([name, scenario]) => [name, () => scenario(start)])),

  firstObject: () => errorOf(() => new stm.TransactionalRef(0)),

  blocking: () => errorOf(() => new stm.TransactionalQueue(1).take()),

  using() {
    let escaped;
    {
      using ref = new stm.TransactionalRef(0);
      escaped = ref;
    }
    return errorOf(() => escaped.get());
  },

  comlink: () => useCounters(wrap(new Worker(new URL("./workers/comlink.js", import.meta.url), { type: "module" }))),

  /** One object of every class, as text: from here, and from each worker that only receives them. */
  async classes() {
    const objects = Object.entries(stm)
      .filter(([, value]) => value.prototype instanceof stm.SharedObject)
      .map(([name, Class]) => new Class(...(ARGUMENTS[name] ?? [1])));
    const receivers = [
      new Worker(new URL("./workers/whole.js", import.meta.url), { type: "module" }),
      new Worker(new URL("./workers/parts.js", import.meta.url), { type: "module" }),
    ];
    const [whole, parts] = await Promise.all(receivers.map((worker) => ask(worker, stm.share(objects)).result));
    return { sent: objects.map(String), whole, parts };
  },
};
