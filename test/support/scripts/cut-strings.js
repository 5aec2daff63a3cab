// Writes edits that have pieces of long strings in them, and prints the MiB of JavaScript heap that is then in use.

import { TransactionalReferenceArray } from "@worker-stm/arrays";

const COUNT = 2000;
const array = new TransactionalReferenceArray(COUNT, { text: "", list: [] });
for (let index = 0; index < COUNT; index++) {
  const long = Buffer.alloc(100_000, `${index} `).toString();
  array.set(index, { ...array.get(index), text: long.slice(1, 15 + (index % 40)), list: [long.slice(2, 30)] });
}
globalThis.gc();
console.log(process.memoryUsage().heapUsed / 2 ** 20);
