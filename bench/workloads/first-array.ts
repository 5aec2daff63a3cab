// A whole program. It prints how long it took to import the library, and then to make and use an array.

import assert from "node:assert/strict";

const start = performance.now();
const { TransactionalReferenceArray } = await import("worker-stm");
const imported = performance.now();
const array = new TransactionalReferenceArray(1024, 7);
const value = array.get(1023);
const end = performance.now();

assert.equal(value, 7);
console.log(JSON.stringify({ importing: imported - start, making: end - imported }));
