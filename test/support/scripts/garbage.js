// Each turn of the event loop makes and drops a ref. Prints the most that the heap had in use, in MiB.

import { setImmediate as nextTurn } from "node:timers/promises";
import { TransactionalRef, atomically, configure, stats } from "@worker-stm/core";

const [heapMebibytes, refMebibytes, turns] = process.argv.slice(2, 5).map(Number);
const how = process.argv[5];
configure({ heapBytes: heapMebibytes * 2 ** 20 });
const text = "x".repeat(refMebibytes * 2 ** 20);

let peak = 0;
for (let turn = 0; turn < turns; turn++) {
  // What is kept for a turn becomes garbage only after a collection has found it alive.
  globalThis.kept = null;
  const make = () => {
    const ref = new TransactionalRef(text);
    if (how === "kept a turn") globalThis.kept = ref;
  };
  if (turn % 2 === 0) make();
  else atomically(make);
  peak = Math.max(peak, stats().heapBytesUsed);
  await (how === "microtasks" ? undefined : nextTurn());
}
console.log(Math.ceil(peak / 2 ** 20));
