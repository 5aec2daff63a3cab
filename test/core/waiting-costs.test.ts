import { setImmediate as nextTurn } from "node:timers/promises";
import { TransactionalMap, TransactionalQueue } from "@worker-stm/arrays";
import { TransactionalRef, atomicallyAsync, check, scoped, watch } from "@worker-stm/core";
import test from "ava";
import { range, sum } from "../support/helpers.js";
import { until } from "../support/workers.js";

/** Counts the cells that waiters look at, until the test ends. */
function countLooks(t, object) {
  const { heap } = object.cells.hold;
  const { kernel } = heap;
  const looks = { count: 0 };
  heap.kernel = { ...kernel, watchCell: (cell, stamp) => (looks.count++, kernel.watchCell(cell, stamp)) };
  t.teardown(() => (heap.kernel = kernel));
  return looks;
}

async function passItems(queue, count) {
  for (const item of range(count)) {
    const taken = queue.takeAsync();
    queue.put(item);
    await taken;
  }
}

test("an idle watch over a large map is seldom looked at for other wake-ups, and still hears of its own", async (t) => {
  using map = new TransactionalMap(range(50_000).map((key) => [key, 0]));
  using queue = new TransactionalQueue(1);
  const totals = [];
  const looks = countLooks(t, queue);
  t.teardown(
    watch(
      () => sum(map.values()),
      (total) => totals.push(total),
    ),
  );
  await until(() => totals.length === 1);
  const cells = looks.count;
  await passItems(queue, 2000);
  t.true(looks.count / cells < 100, `${looks.count / cells} passes over it for 2,000 wake-ups`);
  map.set(7, 1);
  await until(() => totals.length === 2);
  t.deepEqual(totals, [0, 1]);
});

test("nor are thousands of small idle waiters, each of which still wakes", async (t) => {
  const refs = range(20_000).map(() => new TransactionalRef(false));
  using queue = new TransactionalQueue(1);
  const waits = refs.map((ref) => ref.waitUntilAsync(Boolean));
  const looks = countLooks(t, queue);
  await passItems(queue, 2000);
  t.true(looks.count / refs.length < 500, `${looks.count / refs.length} passes over them for 2,000 wake-ups`);
  refs.forEach((ref, index) => (index % 2 === 0 ? ref.set(true) : ref.dispose()));
  t.deepEqual(
    (await Promise.allSettled(waits)).map(({ reason }) => reason?.code),
    refs.map((_, index) => (index % 2 === 0 ? undefined : "DISPOSED")),
  );
});

test("ending holds does not go through the cells of a waiter that never read them", async (t) => {
  const older = range(1000).map(() => new TransactionalRef(0));
  const map = new TransactionalMap(range(5000).map((key) => [key, 0]));
  const pending = atomicallyAsync(() => check(sum(map.values()) > 0));
  // A read set is a Map, so each pass over a large one shows here.
  const { keys } = Map.prototype;
  let passes = 0;
  Map.prototype.keys = function () {
    if (this.size > 5000) passes++;
    return keys.call(this);
  };
  t.teardown(() => (Map.prototype.keys = keys));
  for (let round = 0; round < 1000; round++) scoped(() => void new TransactionalRef(0));
  t.is(passes, 0);
  for (const ref of older) ref.dispose();
  t.is(passes, 1);
  map.dispose();
  await t.throwsAsync(pending, { code: "DISPOSED" });
});

test("two watches that use scoped do not keep waking each other", async (t) => {
  using outer = scoped(() => new TransactionalRef(new TransactionalRef(0)));
  let selections = 0;
  const selector = () => (selections++, scoped(() => outer.get().get()));
  for (const stop of [watch(selector, () => {}), watch(selector, () => {})]) t.teardown(stop);
  for (let turn = 0; turn < 50; turn++) await nextTurn();
  t.is(selections, 2);
});

test("a selector that reads no cell is called once", async (t) => {
  using map = new TransactionalMap();
  const calls = { selector: 0, listener: 0 };
  const selector = () => (calls.selector++, map);
  t.teardown(watch(selector, () => calls.listener++));
  await until(() => calls.listener === 1);
  map.set("key", 1);
  for (let turn = 0; turn < 50; turn++) await nextTurn();
  t.deepEqual(calls, { selector: 1, listener: 1 });
});
