// Uses pieces of long strings in edits and as a key, and prints the MiB of JavaScript heap that is then in use.

import { TransactionalMap, TransactionalReferenceArray } from "@worker-stm/arrays";
import { atomically } from "@worker-stm/core";

const COUNT = 2000;
const array = new TransactionalReferenceArray(COUNT, { text: "", list: [] });
for (let index = 0; index < COUNT; index++) {
  const long = Buffer.alloc(100_000, `${index} `).toString();
  array.set(index, { ...array.get(index), text: long.slice(1, 15 + (index % 40)), list: [long.slice(2, 30)] });
}
const map = new TransactionalMap();
const longKey = () => Buffer.alloc(40 * 2 ** 20, "key ").toString();
atomically(() => map.has(longKey().slice(1, 30)));
await new Promise(setImmediate);
globalThis.gc();
console.log(process.memoryUsage().heapUsed / 2 ** 20);
