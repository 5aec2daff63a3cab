// Plain data comes and goes in most of a small heap, and each turn drops one small ref. Prints the collections forced.

import { setImmediate as nextTurn } from "node:timers/promises";
import { TransactionalRef, configure } from "@worker-stm/core";

let forced = 0;
globalThis.ArrayBuffer = new Proxy(ArrayBuffer, {
  construct: (target, [length]) => (length > 2 ** 40 && forced++, new target(length)),
});

configure({ heapBytes: 2 ** 20 });
const cell = new TransactionalRef(null);
for (let turn = 0; turn < 200; turn++) {
  cell.set(turn % 2 === 0 ? "x".repeat(700_000) : null);
  void new TransactionalRef(turn);
  await nextTurn();
}
console.log(forced);
