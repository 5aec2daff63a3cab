import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { TransactionalRef, afterRollback, atomically } from "@worker-stm/core";
import test from "ava";
import { sum, undo } from "../support/helpers.js";
import { runWorkers, startWorker, until } from "../support/workers.js";

test("commute applies to the latest value, and redoes only itself after a conflict", (t) => {
  const ref = new TransactionalRef(0);
  const counts = { body: 0, recipe: 0 };
  atomically(() => {
    counts.body++;
    ref.commute((value) => (++counts.recipe === 1 && ref.atomicSet(20), value + 1));
    ref.commute((value) => value * 2);
    ref.atomicSet(10);
  });
  t.deepEqual([ref.get(), counts], [42, { body: 1, recipe: 2 }]);
});

test("commute still reruns the body if something that the body read has changed", (t) => {
  const [source, total] = [new TransactionalRef(1), new TransactionalRef(0)];
  atomically(() => {
    const amount = source.get();
    total.commute((value) => (source.atomicSet(5), value + amount));
  });
  t.is(total.get(), 5);
});

test("a commute that throws rolls the transaction back", (t) => {
  const array = TransactionalReferenceArray.from([0, 0]);
  t.throws(() => atomically(() => (array.set(0, 1), array.commute(1, undo))), { message: "undo" });
  t.deepEqual(array.toArray(), [0, 0]);
});

test("workers that commute shared counters never rerun their bodies", async (t) => {
  const counters = TransactionalReferenceArray.from([0, { count: 0 }]);
  t.is(sum(await runWorkers(4, "waiting.commuteCounters", { counters }, { rounds: 20_000 })), 80_000);
  t.deepEqual(counters.toArray(), [80_000, { count: 80_000 }]);
});

test("a slow recipe is not starved by quick ones into rerunning its body", async (t) => {
  const counters = TransactionalReferenceArray.from([0, { count: 0 }]);
  const { stop } = startWorker("waiting.commuteCounters", { counters }, { rounds: Infinity });
  await until(() => counters.get(0) > 10_000);
  // It lasts until the worker has written the cell, or for a millisecond if the worker gives way.
  const slowly = (count) => {
    for (const end = performance.now() + 1; counters.atomicGet(0) === count && performance.now() < end;);
    return count + 1;
  };
  let attempts = 0;
  for (let round = 0; round < 50; round++) atomically(() => (attempts++, counters.commute(0, slowly)));
  await stop();
  t.deepEqual([attempts, counters.get(0) - counters.get(1).count], [50, 50]);
});

test("a rollback hook in a commuted recipe runs once, however often the recipe did", (t) => {
  const ref = new TransactionalRef(0);
  let [tries, hooks] = [0, 0];
  const recipe = (count) => {
    afterRollback(() => hooks++);
    if (++tries === 4) throw new Error("enough");
    ref.atomicSet(count + 10);
    return count + 1;
  };
  t.throws(() => atomically(() => ref.commute(recipe)), { message: "enough" });
  t.is(hooks, 1);
});
