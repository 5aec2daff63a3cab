// Vite's dev server reloads the page when it first meets a package, so it meets the workers' here.
import "@worker-stm/arrays";
import "@worker-stm/atomics";
import "@worker-stm/core";
import { wrap } from "comlink";
import * as stm from "worker-stm";
import { useCounters } from "../scenarios/counters.js";
import * as everywhere from "../scenarios/scenarios.js";
import { ask, start } from "./start.js";

function errorOf(action) {
  try {
    action();
  } catch ({ code, message }) {
    return { code, message };
  }
}

/** For the classes that cannot be made from the number 1 alone. */
const ARGUMENTS = {
  AtomicMarkableReference: [1, true],
  AtomicStampedReference: [1, 2],
  CopyOnWriteArray: [[1]],
  DoubleAccumulator: ["max", 1],
  TransactionalArrayList: [[1]],
  TransactionalMap: [[[1, 2]]],
  TransactionalSet: [[1]],
};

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
