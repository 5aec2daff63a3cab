import { setImmediate as nextTurn } from "node:timers/promises";
import { TransactionalArrayList, TransactionalMap, TransactionalQueue, TransactionalSet } from "@worker-stm/arrays";
import { TransactionalRef, atomically, watch } from "@worker-stm/core";
import test from "ava";
import { ascending, range, sum, used } from "../support/helpers.js";
import { makeThreadRecords } from "../support/threadRecords.js";
import { runWorkers } from "../support/workers.js";

test.before(() => makeThreadRecords(8));

test("inserting at the end of a list, at every size from 0 to 100, gives what splice gives", (t) => {
  using grown = new TransactionalArrayList();
  const model = [];
  for (const size of range(101)) {
    using exact = TransactionalArrayList.from(model);
    for (const list of [grown, exact]) list.insert(size, `item ${size}`);
    model.splice(size, 0, `item ${size}`);
    t.deepEqual([grown.toArray(), exact.toArray()], [model, model]);
  }
});

test("a recipe may grow the collection that it is updating", (t) => {
  using list = TransactionalArrayList.from([1]);
  using map = new TransactionalMap([["key", 1]]);
  list.update(0, (value) => value + list.push(...range(50)));
  map.update("key", (value) => (range(500).forEach((key) => map.set(key, key)), value + 1));
  t.deepEqual([list.get(0), map.get("key"), map.size], [52, 2, 501]);
});

test("a bad argument changes nothing, even if the transaction goes on", (t) => {
  using list = TransactionalArrayList.from([1]);
  using queue = new TransactionalQueue(2);
  using map = new TransactionalMap();
  const before = used();
  const bad = () => {};
  atomically(() => {
    for (const call of [
      () => list.push(2, bad),
      () => list.insert(0, bad),
      () => list.get("0"),
      () => list.indexOf(bad),
      () => queue.offer(bad),
      () => queue.drain("1"),
      () => map.set(1, bad),
      () => map.set(bad, 1),
      () => map.get(bad),
      () => map.forEach(1),
      () => new TransactionalMap([[1, 1], "ab"]),
      () => new TransactionalSet([1, bad]),
      () => new TransactionalSet(1),
      () => new TransactionalQueue(),
      () => TransactionalArrayList.from([bad]),
    ]) {
      t.throws(call, { instanceOf: TypeError });
    }
    for (const call of [() => list.insert(2, 0), () => queue.drain(-1), () => new TransactionalQueue(0)]) {
      t.throws(call, { instanceOf: RangeError });
    }
  });
  t.deepEqual([list.toArray(), queue.size, map.size, used()], [[1], 0, 0, before]);
});

test("maps and sets have the members of Map and Set, with keys equal by value", (t) => {
  using ref = new TransactionalRef(0);
  using map = new TransactionalMap([
    [{ a: 1, b: 2 }, "record"],
    [ref, "shared"],
  ]);
  t.deepEqual(
    [map.get({ b: 2, a: 1 }), map.get(ref), map.update("absent", () => {}), map.size],
    ["record", "shared", undefined, 2],
  );
  map.delete(ref);
  const calls = [];
  map.forEach(function (...parameters) {
    calls.push([this, ...parameters]);
  }, "this");
  t.deepEqual(calls, [["this", "record", { a: 1, b: 2 }, map]]);
  t.deepEqual([String(map), JSON.stringify(map)], ["{{a: 1, b: 2}=record}", '[[{"a":1,"b":2},"record"]]']);

  using set = new TransactionalSet([1, [2]]);
  const other = new Set([[2], 3]);
  t.deepEqual(
    [set.union(other), set.intersection(other), set.difference(other), set.symmetricDifference(other)],
    [new Set([1, [2], 3]), new Set([[2]]), new Set([1]), new Set([1, 3])],
  );
  t.deepEqual([set.isSubsetOf(other), set.isSupersetOf(other), set.isDisjointFrom(other)], [false, false, false]);
  t.deepEqual(
    [set.isSubsetOf(set), set.isSupersetOf(new Set([1])), set.isDisjointFrom(new Set([3]))],
    [true, true, true],
  );
  t.deepEqual([...set.entries()].sort(), [
    [1, 1],
    [[2], [2]],
  ]);
});

test("a set operation only reads, so it can be watched", async (t) => {
  using set = new TransactionalSet([1]);
  let stop;
  t.true(
    await new Promise(
      (resolve, onError) => (stop = watch(() => set.isSubsetOf(new Set([1, 2])), resolve, { onError })),
    ),
  );
  stop();
});

test("a million entries, and a million pushes, take memory in proportion to a tenth as many", (t) => {
  for (const [create, add] of [
    [() => new TransactionalMap(), (map, key) => map.set(key, key)],
    [() => new TransactionalArrayList(), (list, item) => list.push(item)],
  ]) {
    const [tenth, whole] = [100_000, 1_000_000].map((count) => {
      const before = used();
      using collection = create();
      for (let item = 0; item < count; item++) add(collection, item);
      t.is(collection.size ?? collection.length, count);
      return used() - before;
    });
    // Capacity doubles, so either may have up to twice what it needs.
    t.true(whole < tenth * 20);
  }
});

test("a queue waits without blocking, and putAsync adds the value as it was when called", async (t) => {
  using queue = new TransactionalQueue(1);
  const taken = queue.takeAsync();
  queue.put(undefined);
  const record = { version: 1 };
  const put = queue.putAsync(record);
  record.version = 2;
  t.deepEqual([await taken, await put, queue.drain()], [undefined, undefined, [{ version: 1 }]]);
  t.throws(() => queue.take({ timeout: 1 }), { code: "TIMEOUT" });
});

test("4 producers and 4 consumers pass 200,000 records through a queue of 16", async (t) => {
  using queue = new TransactionalQueue(16);
  const taken = (await runWorkers(8, "collections.produceOrConsume", { queue }, { each: 50_000 })).slice(4);
  for (const producer of range(4)) {
    const sequences = taken.map((records) =>
      records.filter((record) => record.producer === producer).map(({ sequence }) => sequence),
    );
    t.true(
      sequences.every((seen) => seen.every((sequence, index) => index === 0 || sequence > seen[index - 1])),
      "in order",
    );
    t.is(ascending(sequences.flat()).join(), range(50_000).join());
  }
  t.is(queue.size, 0);
});

test("a producer and a consumer do not conflict away from empty and full", async (t) => {
  using queue = new TransactionalQueue(200_010);
  range(100_005).forEach((item) => queue.put(item));
  t.deepEqual(await runWorkers(2, "collections.offerOrPoll", { queue }, { rounds: 100_000 }), [0, 0]);
});

test("an item moved between a queue and a map is never seen in both or neither", async (t) => {
  using queue = new TransactionalQueue(12);
  using map = new TransactionalMap(range(12).map((key) => [key, { key }]));
  t.is(sum(await runWorkers(4, "collections.moveOrAudit", { queue, map }, { rounds: 10_000, items: 12 })), 0);
  t.is(queue.size + map.size, 12);
});

test("iterating a map while others insert, delete and resize it gives one consistent state", async (t) => {
  using map = new TransactionalMap();
  const before = used();
  let running = true;
  const workers = runWorkers(3, "collections.insertAndDeletePairs", { map }, { waves: 12, size: 600 }).finally(
    () => (running = false),
  );
  const sizes = new Set();
  for (; running; await nextTurn()) {
    const entries = [...map];
    const named = (isPair) =>
      entries
        .filter(([key]) => Array.isArray(key) === isPair)
        .map(([key]) => `${key}`.replace(",", " "))
        .sort();
    t.is(named(true).join(), named(false).join());
    t.true(atomically(() => map.size === [...map.keys()].length));
    sizes.add(entries.length);
  }
  await workers;
  t.true(sizes.size > 2, "it saw the map change");
  await nextTurn();
  t.deepEqual([map.size, used()], [0, before]);
});

test("writers of different keys rarely conflict", async (t) => {
  using map = new TransactionalMap();
  const reruns = sum(await runWorkers(4, "collections.writeOwnKeys", { map }, { rounds: 25_000 }));
  t.log(`${reruns} reruns in 100,000 inserts`);
  t.true(reruns < 1000);
  t.is(map.size, 100_000);
});

test("a list grows while others use it, and keeps no outgrown array", async (t) => {
  const before = used();
  const list = TransactionalArrayList.from([{ id: -1 }]);
  await runWorkers(4, "collections.pushAndRead", { list }, { rounds: 10_000 });
  const items = list.toArray();
  for (const id of range(4))
    t.is(
      items
        .filter((item) => item.id === id)
        .map(({ sequence }) => sequence)
        .join(),
      range(10_000).join(),
    );
  list.clear();
  t.true(used() - before < 128);
  list.dispose();
});

test("constructors take an iterable, refuse anything else, and leave nothing behind when they do", (t) => {
  using list = new TransactionalArrayList(new Set([1, 2]));
  t.deepEqual([list.push(3), list.toArray()], [3, [1, 2, 3]]);
  const before = used();
  for (const Collection of [TransactionalArrayList, TransactionalMap, TransactionalSet]) {
    t.throws(() => new Collection({ a: 1 }), { message: "values must be iterable, but is an object" });
    t.throws(() => new Collection([[1, Symbol()]]), { instanceOf: TypeError });
  }
  t.is(used(), before);
});

test("a map takes each entry as it is yielded, even if the iterator reuses one pair", (t) => {
  function* entries() {
    for (const pair = [0, 0]; pair[0] < 3; pair[0]++) yield pair;
  }
  using map = new TransactionalMap(entries());
  t.deepEqual([...map.keys()].sort(), [0, 1, 2]);
});
