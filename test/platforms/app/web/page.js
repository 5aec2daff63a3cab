// Vite's dev server reloads the page when it first meets a package, so it meets the workers' here.
import "@worker-stm/arrays";
import "@worker-stm/atomics";
import "@worker-stm/core";
import { wrap } from "comlink";
import * as stm from "worker-stm";
import { useCounters } from "../scenarios/counters.js";
import { leaving } from "../scenarios/endings.js";
import * as everywhere from "../scenarios/scenarios.js";
import { ask } from "./ask.js";
import { reportIfAsked } from "./report.js";
import { start } from "./start.js";

function errorOf(action) {
  try {
    action();
  } catch ({ code, message }) {
    return { code, message };
  }
}

/** For the classes that cannot be made from the number 1 alone. */
const MAKERS = {
  AtomicMarkableReference: (Class) => new Class(1, true),
  AtomicStampedReference: (Class) => new Class(1, 2),
  CopyOnWriteArray: (Class) => new Class([1]),
  DoubleAccumulator: (Class) => new Class("max", 1),
  TransactionalArrayList: (Class) => new Class([1]),
  TransactionalMap: (Class) => new Class([[1, 2]]),
  TransactionalSet: (Class) => new Class([1]),
  TransactionalSortedMap: (Class) => new Class([[1, 2]]),
  TransactionalStruct: (Class) => Class.from({ count: 1 }),
  TransactionalSubscription: () => new stm.TransactionalPubSub(1).subscribe(),
  TransactionalTable: (Class) => Class.from({ count: 0 }, [{ count: 1 }]),
};

globalThis.scenarios = {
  ...Object.fromEntries(Object.entries(everywhere).map(([name, scenario]) => [name, () => scenario(start)])),

  leaving: () => leaving(start),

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
    const exported = Object.keys(stm).filter((name) => stm[name].prototype instanceof stm.SharedObject);
    const names = [...new Set([...exported, ...Object.keys(MAKERS)])];
    const objects = names.map((name) => MAKERS[name]?.(stm[name]) ?? new stm[name](1));
    const receivers = [
      new Worker(new URL("./workers/whole.js", import.meta.url), { type: "module" }),
      new Worker(new URL("./workers/parts.js", import.meta.url), { type: "module" }),
    ];
    const [whole, parts] = await Promise.all(receivers.map((worker) => ask(worker, stm.share(objects)).result));
    return { names, sent: objects.map(String), whole, parts };
  },
};

reportIfAsked(globalThis.scenarios);
