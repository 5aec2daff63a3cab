// Two test files run this, one after the other in one thread, each in a realm of its own.

const { Piscina } = require("piscina");
const stm = require("worker-stm");

const { TransactionalRef, TransactionalReferenceArray, configure, share, stats } = stm;

jest.setTimeout(120_000);

module.exports = (heapBytes) => {
  // In the second file, this worker starts while the thread's latest heap is still the first file's.
  const pool = new Piscina({ filename: `${__dirname}/../pools/tasks.js`, minThreads: 1, maxThreads: 1 });
  afterAll(() => pool.destroy());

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
    const task = { job: "wrap", handle: share(objects) };
    const woken = objects.gift.waitUntilAsync(Boolean);
    // A task that fails must still end the wait, or Jest would not exit.
    await pool.run(task).catch((error) => objects.gift.set(new TransactionalRef(error.message)));
    const gift = await woken;
    expect([gift.get(), objects.values.get(0)]).toStrictEqual(["hello", { seen: "tea" }]);
  });

  test("fake timers do not hold back a wake-up", async () => {
    jest.useFakeTimers();
    const ref = new TransactionalRef(0);
    const woken = ref.waitUntilAsync(Boolean);
    ref.set(1);
    expect(await woken).toBe(1);
    jest.useRealTimers();
  });

  test("after resetModules, require gives the same library", () => {
    jest.resetModules();
    const again = require("worker-stm");
    expect(again.TransactionalQueue).toBe(stm.TransactionalQueue);
    expect(again.atomically(() => stm.inTransaction())).toBe(true);
  });
};
