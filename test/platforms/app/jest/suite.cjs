// Two test files run this, one after the other in one thread, each in a realm of its own.

const { once } = require("node:events");
const { Worker } = require("node:worker_threads");
const stm = require("worker-stm");

const { TransactionalRef, TransactionalReferenceArray, configure, share, stats } = stm;

module.exports = (heapBytes) => {
  test("the file starts with no heap, and can size its own", () => {
    expect(stats().heapBytesUsed).toBe(0);
    configure({ heapBytes });
    expect(new TransactionalRef(1).get()).toBe(1);
    expect(stats().heapBytes).toBe(heapBytes);
  });

  test("values come back as this realm's types, whichever realm made them", () => {
    const value = { list: [1], map: new Map([[1, new Set([2])]]), date: new Date(0), bytes: new Uint8Array([3]) };
    for (const stored of [value, structuredClone(value)]) {
      const ref = new TransactionalRef(stored);
      expect(ref.get()).toStrictEqual(value);
      ref.update((draft) => void draft.map.get(1).add(3));
      expect(ref.get().map).toStrictEqual(new Map([[1, new Set([2, 3])]]));
    }
  });

  test("a worker shares the file's objects, and wakes it", async () => {
    const objects = { values: TransactionalReferenceArray.from(["tea"]), gift: new TransactionalRef(null) };
    const worker = new Worker(`${__dirname}/../threads/main.js`, {
      workerData: { job: "wrap", handle: share(objects) },
    });
    const [gift] = await Promise.all([objects.gift.waitUntilAsync(Boolean), once(worker, "exit")]);
    expect([gift.get(), objects.values.get(0)]).toStrictEqual(["hello", { seen: "tea" }]);
  }, 120_000);

  test("after resetModules, require gives the same library", () => {
    jest.resetModules();
    const again = require("worker-stm");
    expect(again.TransactionalQueue).toBe(stm.TransactionalQueue);
    expect(again.atomically(() => stm.inTransaction())).toBe(true);
  });
};
