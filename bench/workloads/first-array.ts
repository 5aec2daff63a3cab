// A whole program. It prints how long it took to import the library, and then to make and use an array.
// It imports nothing else, which could load part of what the library needs.

const start = performance.now();
const { TransactionalReferenceArray } = await import("worker-stm");
const imported = performance.now();
const array = new TransactionalReferenceArray(1024, 7);
const value = array.get(1023);
const end = performance.now();

if (value !== 7) throw new Error(`The array held ${value}`);
console.log(JSON.stringify({ importing: imported - start, making: end - imported }));
