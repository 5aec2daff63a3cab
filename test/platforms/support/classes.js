import { requireFromApp } from "./app.js";

const stm = requireFromApp("worker-stm");
const exported = Object.keys(stm).filter((name) => stm[name].prototype instanceof stm.SharedObject);

/** Checks the result of the page's `classes`: none is missing, and each reads the same in a worker. */
export function checkClasses(t, { names, sent, whole, parts }) {
  t.deepEqual(names.toSorted(), [...new Set([...exported, "TransactionalStruct", "TransactionalSubscription"])].sort());
  t.deepEqual({ whole, parts }, { whole: sent, parts: sent });
}
