// Structs and tables on real threads.

import { setTimeout as delay } from "node:timers/promises";
import { TransactionalQueue, TransactionalReferenceArray, TransactionalTable } from "@worker-stm/arrays";
import {
  TransactionalRef,
  TransactionalStruct,
  atomically,
  conflictReport,
  label,
  scoped,
  trackConflicts,
} from "@worker-stm/core";
import test from "ava";
import { range, sum, used } from "../support/helpers.js";
import { seed } from "../support/properties.js";
import { makeThreadRecords } from "../support/threadRecords.js";
import { runWorkers, sharedInts, startWorker, until } from "../support/workers.js";

test.before(() => makeThreadRecords(4));

/** Each gives the objects for a job, and a way to assign to the record. */
const RECORDS = {
  struct(fields) {
    const struct = TransactionalStruct.from(fields);
    return { objects: { struct }, record: struct, assign: (given) => struct.assign(given) };
  },
  row(fields) {
    const table = TransactionalTable.from(fields, [{}, {}]);
    return { objects: { table }, record: table.row(1), assign: (given) => table.assign(1, given) };
  },
};

for (const [kind, make] of Object.entries(RECORDS)) {
  test(`workers that edit different fields of one ${kind} never rerun a body for each other`, async (t) => {
    const { objects, record } = make({ count0: 0, text0: "", count1: 0, text1: "", count2: 0, text2: "" });
    const rounds = 50_000;
    t.deepEqual(await runWorkers(3, "records.editOwnField", objects, { row: 1, rounds }), Array(3).fill(rounds));
    t.deepEqual([record.count0, record.count1, record.count2, record.text2], [rounds, rounds, rounds, "round 49999"]);
  });

  test(`a waiter wakes for the field of a ${kind} that it read, and not for the others`, async (t) => {
    const { objects, assign } = make({ wanted: false, other: 0 });
    const attempts = sharedInts(1);
    const { result } = startWorker("records.awaitWanted", objects, { row: 1, attempts });
    await until(() => Atomics.load(attempts, 0) > 0);
    for (const other of range(100)) await delay(1).then(() => assign({ other }));
    t.is(Atomics.load(attempts, 0), 1);
    assign({ wanted: true });
    t.deepEqual([await result, Atomics.load(attempts, 0)], ["accepted", 2]);
  });
}

test("a waiter on a row wakes when it is deleted", async (t) => {
  const { objects } = RECORDS.row({ wanted: false });
  const attempts = sharedInts(1);
  const { result } = startWorker("records.awaitWanted", objects, { row: 1, attempts });
  await until(() => Atomics.load(attempts, 0) > 0);
  objects.table.delete(1);
  t.is(await result, "RangeError");
});

test("adders rarely conflict, as the table grows under them", async (t) => {
  using table = new TransactionalTable({ by: -1 });
  const rounds = 30_000;
  const results = await runWorkers(3, "records.addRows", { table }, { rounds });
  const reruns = sum(results.map(({ attempts }) => attempts - rounds));
  t.log(`${reruns} reruns in ${3 * rounds} adds`);
  t.true(reruns < (3 * rounds) / 20);
  t.true(results.every(({ ids }, by) => ids.every((id) => table.row(id).by === by)));
  t.deepEqual([table.size, new Set(results.flatMap(({ ids }) => ids)).size], [3 * rounds, 3 * rounds]);
});

test("while workers add and delete rows and are terminated, totals hold and no id is given twice", async (t) => {
  t.log(`seed ${seed}`);
  const total = 2 ** 40;
  const first = range(256).map(() => ({ amount: total / 256 }));
  using table = TransactionalTable.from({ amount: 0, note: "" }, first);
  using known = TransactionalReferenceArray.from(range(20_000).map((index) => (index < first.length ? index : null)));
  const [given, progress] = [new Float64Array(new SharedArrayBuffer(2 ** 28)), sharedInts(2)];
  const start = (offset) =>
    startWorker("records.splitAndMerge", { table, known }, { given, progress, seed: seed + offset });
  const workers = [start(0), start(1)];
  for (let round = 0; round < 40; round++) {
    const from = Atomics.load(progress, 1);
    await until(() => Atomics.load(progress, 1) > from + 2000);
    await workers.shift().stop();
    workers.push(start(round + 2));
    if (round % 8 === 0) t.is(sum(table.column("amount")), total);
  }
  await Promise.all(workers.map(({ stop }) => stop()));
  const live = known.toArray().filter((id) => id !== null);
  const order = (ids) => Float64Array.from(ids).sort().join();
  t.deepEqual(
    [sum(table.column("amount")), table.size, order(table.keys()) === order(live)],
    [total, live.length, true],
  );
  // A worker can die between taking a place in `given` and filling it.
  const ids = given.subarray(0, progress[0]).filter((id) => id !== 0);
  t.log(`${ids.length} ids given, ${live.length} rows left`);
  t.is(new Set(ids).size, ids.length);
  t.true(live.length > 4096 && ids.length > live.length);
});

test("a million adds and deletes leave memory flat, although one worker adds and another deletes", async (t) => {
  using table = new TransactionalTable({ count: 0, note: "a default" });
  using ids = new TransactionalQueue(4);
  const before = used();
  let [peak, done] = [0, false];
  const workers = runWorkers(2, "records.addOrDelete", { table, ids }, { rounds: 1_000_000 }).finally(
    () => (done = true),
  );
  await until(() => ((peak = Math.max(peak, used())), done));
  await workers;
  t.log(`peak ${peak - before} bytes`);
  t.is(table.size, 0);
  t.true(peak - before < 128 * 1024);
});

test("100,000 rows that link in cycles give all their memory back with one dispose", async (t) => {
  for (let round = 0; round < 3; round++) await delay(1).then(globalThis.gc);
  const before = used();
  const table = new TransactionalTable({ name: "", next: null, other: null });
  await runWorkers(2, "records.buildRings", { table }, { rings: 5000, length: 10 });
  t.is(table.size, 100_000);
  const tenth = (id) => range(10).reduce((at) => table.row(at).next, id);
  t.true([...table.keys()].every((id) => tenth(id) === id && table.row(id).next !== id));
  table.dispose();
  t.is(used(), before);
});

test("the conflict report names a struct's field, and a table's row and field", async (t) => {
  // The body's scope has ended its hold on the struct by the time of the conflict.
  const box = scoped(() => new TransactionalRef(label(TransactionalStruct.from({ count0: 0, text0: "" }), "game")));
  const table = label(
    TransactionalTable.from(
      { count0: 0, text0: "" },
      range(3000).map(() => ({})),
    ),
    "accounts",
  );
  table.delete(2500);
  const row = table.add();
  const written = new TransactionalRef(0);
  trackConflicts();
  for (const [objects, read] of [
    [{ box }, () => scoped(() => box.get().count0)],
    [{ table }, () => table.row(row).count0],
  ]) {
    const steps = sharedInts(1);
    const { result } = startWorker("records.editWhenAsked", objects, { steps, row });
    atomically(() => {
      const count = read();
      if (Atomics.compareExchange(steps, 0, 0, 1) === 0) while (Atomics.load(steps, 0) === 1);
      written.set(written.get() + count + 1);
    });
    await result;
  }
  t.deepEqual(
    conflictReport()
      .map(({ name, index }) => `${name} ${index}`)
      .sort(),
    [`accounts [${row}].count0`, "game count0"],
  );
  trackConflicts(false);
});
