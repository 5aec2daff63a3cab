import {
  TransactionalArrayList,
  TransactionalMap,
  TransactionalPriorityQueue,
  TransactionalQueue,
  TransactionalReferenceArray,
  TransactionalSortedMap,
  TransactionalTable,
} from "@worker-stm/arrays";
import {
  TransactionalRef,
  TransactionalStruct,
  atomically,
  check,
  registerSharedClass,
  scoped,
  watch,
} from "@worker-stm/core";
import test from "ava";
import { pause, range, sum, used } from "../support/helpers.js";
import { startChanger } from "../support/snapshots.js";
import { makeThreadRecords } from "../support/threadRecords.js";
import { runWorkers, sharedInts, startWorker, until } from "../support/workers.js";

test.before(() => makeThreadRecords(1));

/** For each kind: the change that replaces its contents, how to make one, and ways to read its values. */
const KINDS = {
  array: ["array", () => new TransactionalReferenceArray(200), (array) => [...array]],
  map: [
    "map",
    () => new TransactionalMap(),
    (map) => [...map.values()],
    (map) => range(map.size).map((key) => map.get(key)),
  ],
  "sorted map": [
    "map",
    () => new TransactionalSortedMap(),
    (map) => [...map.values()],
    (map) => range(map.size).map((key) => map.get(key)),
  ],
  table: [
    "table",
    () => new TransactionalTable({ value: "" }),
    (table) => table.column("value"),
    (table) => [...table.keys()].map((id) => table.row(id).value),
  ],
  list: ["list", () => new TransactionalArrayList(), (list) => list.toArray(), (list) => list.slice()],
  queue: ["queue", () => TransactionalQueue.unbounded(), (queue) => queue.toArray()],
  "priority queue": ["priorities", () => new TransactionalPriorityQueue(), (queue) => queue.toArray()],
};

/** A snapshot begins at its first read. */
const unchanged = new TransactionalRef(1);
const newer = new TransactionalRef(0);

/** Makes the running attempt lose: reading a newer cell makes it check what it read before the change. */
function readAcross(change, subject, read) {
  read(subject);
  change();
  newer.atomicSet(newer.atomicGet() + 1);
  newer.get();
}

for (const [kind, [changes, make, ...readers]] of Object.entries(KINDS)) {
  test(`a reader whose data is replaced in every attempt finishes in its second: ${kind}`, async (t) => {
    const before = used();
    const subject = make();
    const changer = startChanger(changes, subject);
    await changer.ready;
    for (const read of [...readers, ...readers]) {
      let [attempts, round] = [0, changer.change()];
      const [expected, values] = atomically(() => {
        const start = round;
        unchanged.get();
        // The first attempt loses. The second reads nothing until all of it is gone, twice over.
        if (++attempts === 1) readAcross(() => (round = changer.change()), subject, read);
        else round = (changer.change(), changer.change());
        return [Array(kind === "array" ? 200 : 200 + (start % 2) * 300).fill(`${start}`), read(subject)];
      });
      t.deepEqual([attempts, values], [2, expected]);
    }
    await changer.stop();
    subject.dispose();
    t.is(used(), before);
  });
}

/** Runs `body` in the snapshot of an array of "2"s that have since become "3"s, and again if that loses. */
async function inStaleSnapshot(body) {
  using array = new TransactionalReferenceArray(200);
  const changer = startChanger("array", array);
  await changer.ready;
  changer.change();
  let attempts = 0;
  const result = atomically(() => {
    if (++attempts === 1) readAcross(changer.change, array, () => array.toArray());
    unchanged.get();
    if (attempts === 2) changer.change();
    return body(array);
  });
  await changer.stop();
  return { result, attempts, first: array.get(0) };
}

test("a body that writes after reading a snapshot commits on the latest state", async (t) => {
  const append = (array) => void array.set(0, `${array.get(1)}!`);
  t.deepEqual(await inStaleSnapshot(append), { result: undefined, attempts: 3, first: "3!" });
  const deferred = (array) => array.commute(0, (value) => `${value}!`);
  t.like(await inStaleSnapshot(deferred), { first: "3!" });
});

test("a retry in a snapshot does not sleep through what has already changed", async (t) => {
  t.like(await inStaleSnapshot((array) => check(array.get(0) === "3")), { attempts: 3 });
});

test("a read is never older than an atomic call that came before it", async (t) => {
  t.like(await inStaleSnapshot((array) => [array.atomicGet(0), array.get(1)]), { result: ["3", "3"] });
  t.like(await inStaleSnapshot((array) => (array.atomicSet(0, "own"), array.get(0))), { result: "own" });
  t.like(await inStaleSnapshot((array) => [unchanged.atomicGet(), array.get(1)]), { result: [1, "2"], attempts: 2 });
});

test("a reader may make objects and read them, and catch its own errors", async (t) => {
  const copying = (array) => new TransactionalRef(array.get(0)).get() + array.get(1);
  t.like(await inStaleSnapshot(copying), { result: "22", attempts: 2 });
  const catching = (array) => {
    t.throws(() => atomically(() => array.get(200)), { instanceOf: RangeError });
    return array.get(0);
  };
  t.like(await inStaleSnapshot(catching), { result: "2", first: "3" });
});

test("a reader in a snapshot can meet every class for the first time", async (t) => {
  class Account extends TransactionalStruct({ balance: 5 }) {}
  registerSharedClass("Account", Account);
  const makers = [
    () => new Account(),
    () => TransactionalStruct.from({ score: 1 }),
    ...Object.values(KINDS).map(([, make]) => make),
  ];
  using holder = scoped(() => new TransactionalRef(makers.map((make) => make())));
  const texts = scoped(() => holder.get().map(String));
  t.like(await inStaleSnapshot((array) => [holder.get().map(String), array.get(0)]), {
    result: [texts, "2"],
    attempts: 2,
  });
});

const SIZE = 100_000;

/** Runs `action` while two workers make transfers in a map whose values add up to its size. */
async function amongTransfers(action) {
  using map = new TransactionalMap(range(SIZE).map((key) => [key, 1]));
  const signals = { progress: sharedInts(2), stop: sharedInts(1) };
  const writers = range(2).map((id) => startWorker("snapshots.transfer", { map }, { id, size: SIZE, ...signals }));
  await until(() => range(2).every((id) => Atomics.load(signals.progress, id) > 1000));
  try {
    await action(map, () => sum(range(2).map((id) => Atomics.load(signals.progress, id))));
  } finally {
    Atomics.store(signals.stop, 0, 1);
    await Promise.all(writers.map(({ result }) => result));
  }
}

/** A reader that loses before it has come far takes its snapshot after eight losses at most. */
const MOST_ATTEMPTS = 9;

test("a body of three seconds finishes among writers, which go on meanwhile", (t) =>
  amongTransfers((map, transfers) => {
    let attempts = 0;
    const total = atomically(() => {
      attempts++;
      const [start, entries] = [transfers(), [...map]];
      pause(3000);
      // It would never end if the writers waited for it.
      while (transfers() < start + SIZE);
      return sum(entries.map(([key]) => map.get(key)));
    });
    t.is(total, SIZE);
    t.true(attempts <= MOST_ATTEMPTS, `${attempts} attempts`);
  }));

test("four readers at once each get the right sum", (t) =>
  amongTransfers(async (map) => {
    for (const { total, attempts } of await runWorkers(4, "snapshots.sumUp", { map })) {
      t.is(total, SIZE);
      t.true(attempts <= MOST_ATTEMPTS, `${attempts} attempts`);
    }
  }));

test("a watch of everything goes on reporting among writers", (t) =>
  amongTransfers(async (map) => {
    const seen = [];
    const select = () => [sum(map.values()), sum(range(100).map((key) => key * map.get(key)))];
    const stop = watch(select, ([total]) => seen.push(total));
    await until(() => seen.length >= 3);
    stop();
    t.deepEqual(new Set(seen), new Set([SIZE]));
  }));
