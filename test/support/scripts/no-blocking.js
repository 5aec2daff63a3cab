// What a page's main thread is like, in a browser without Atomics.waitAsync.
Atomics.wait = () => {
  throw new TypeError("Atomics.wait cannot be called in this context");
};
delete Atomics.waitAsync;

const { TransactionalRef, atomically } = await import("@worker-stm/core");
const { startWorker } = await import("../workers.js");

const ref = new TransactionalRef(0);
atomically(() => ref.set(1));
try {
  ref.waitUntil((value) => value === 2);
} catch (error) {
  console.log(error.code, error.message.includes("atomicallyAsync"));
}
startWorker("waiting.setLater", { ref }, { value: 2, after: 50 });
console.log(await ref.waitUntilAsync((value) => value === 2));
