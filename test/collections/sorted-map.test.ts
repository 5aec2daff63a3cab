import { setImmediate as nextTurn } from "node:timers/promises";
import { inspect } from "node:util";
import { TransactionalSortedMap } from "@worker-stm/arrays";
import { TransactionalRef, atomically, atomicallyAsync, check, scoped } from "@worker-stm/core";
import test from "ava";
import { range, used } from "../support/helpers.js";
import { checkTree } from "../support/sorted.js";

const mapOf = (count) => new TransactionalSortedMap(range(count).map((key) => [key, key]));

test("it has the members of a map, in key order", (t) => {
  using map = new TransactionalSortedMap([
    ["b", { count: 1 }],
    [2, undefined],
  ]);
  t.deepEqual(
    [map.has(2), map.getOrInsert(2, "new"), map.update(3, () => {}), map.has(3)],
    [true, undefined, undefined, false],
  );
  t.deepEqual(
    [map.getOrInsertComputed("a", (key) => key + key), map.update("b", (draft) => void draft.count++)],
    ["aa", { count: 2 }],
  );
  t.deepEqual(
    [[...map.keys()], [...map.values()]],
    [
      [2, "a", "b"],
      [undefined, "aa", { count: 2 }],
    ],
  );
  map.delete(2);
  const calls = [];
  map.forEach(function (value, key, owner) {
    calls.push([this, value, key, owner === map]);
  }, "this");
  t.deepEqual(calls[0], ["this", "aa", "a", true]);
  t.is(JSON.stringify(map), '[["a","aa"],["b",{"count":2}]]');
  t.is(String(map), "{a=aa, b={count: 2}}");
  t.is(inspect(map), "TransactionalSortedMap Map(2) { 'a' => 'aa', 'b' => { count: 2 } }");
});

test("-0 is 0, binary keys are equal by their bytes, and a key that comes back cannot change the map", (t) => {
  using map = new TransactionalSortedMap();
  map
    .set(-0, 1)
    .set([-0], 2)
    .set(Uint8Array.of(9, 7, 9).subarray(1, 2), 3)
    .set(new Date(5), 4);
  t.deepEqual([map.get(0), map.get([0]), map.get(Int8Array.of(7).buffer)], [1, 2, 3]);
  const [, date, bytes, array] = map.keys();
  date.setTime(6);
  bytes[0] = 8;
  t.true(Object.isFrozen(array));
  t.deepEqual([...map.keys()], [0, new Date(5), Uint8Array.of(7), [0]]);
});

test("a bad key, value or range gets a clear error and changes nothing, even if the transaction goes on", (t) => {
  using empty = new TransactionalSortedMap();
  // Its one leaf is full, so a bad value is noticed with a split due.
  using full = mapOf(31);
  const before = used();
  const cycle = [];
  cycle.push(cycle);
  const keys = [
    NaN,
    null,
    undefined,
    true,
    {},
    Symbol(),
    () => {},
    new Date(NaN),
    [1, [NaN]],
    Array(1),
    cycle,
    /a/,
    full,
  ];
  const methods = "get has set delete update commute getOrInsert getOrInsertComputed floor ceiling lower higher";
  for (const map of [empty, full]) {
    const refuses = (call, message, instanceOf = TypeError) => t.throws(call, { instanceOf, message });
    atomically(() => {
      for (const key of keys) for (const method of methods.split(" ")) refuses(() => map[method](key, () => 1), /./);
      refuses(() => map.set([1, [NaN]], 1), /^key\[1\]\[0\] must be a number, bigint, .* but is NaN$/);
      refuses(() => map.set(99, () => {}), /function/);
      refuses(() => map.commute(1, 1), /^recipe must be a function/);
      refuses(() => map.range({ lt: null }), /^lt must be .* but is null$/);
      refuses(() => map.range({ gt: 1, gte: 1 }), /gt or gte/);
      refuses(() => map.range({ from: 1 }), /^Unknown option "from"/);
      refuses(() => map.range(1), /must be an object/);
      refuses(() => map.range({ reverse: 1 }), /^reverse must be a boolean/);
      refuses(() => map.range({ limit: "1" }), /^limit must be a number/);
      for (const limit of [-1, 0.5, NaN]) refuses(() => map.range({ limit }), /^limit .* out of range/, RangeError);
      for (const key of [
        "x".repeat(2 ** 20 + 1),
        new Uint8Array(2 ** 20 + 1),
        ["x".repeat(2 ** 19), "x".repeat(2 ** 19)],
      ]) {
        refuses(() => map.set(key, 1), /limited to 1048576/, RangeError);
      }
    });
  }
  for (const entries of [
    1,
    [[1, 1], "ab"],
    [
      [1, 1],
      [NaN, 1],
    ],
  ]) {
    t.throws(() => new TransactionalSortedMap(entries), { instanceOf: TypeError });
    atomically(() => t.throws(() => new TransactionalSortedMap(entries), { instanceOf: TypeError }));
  }
  t.deepEqual([empty.size, [...full.keys()], used()], [0, range(31), before]);
});

test("getters and recipes may reshape the map that is being written", (t) => {
  using map = mapOf(10);
  let next = 0;
  const grow = () => (range(100).forEach(() => map.set(--next, 0)), next);
  const getter = { get: grow, enumerable: true };
  map.set(5, Object.defineProperty({}, "at", getter));
  map.set(Object.defineProperty([0], 0, getter), "array");
  map.update(6, grow);
  map.getOrInsertComputed(20, grow);
  t.deepEqual(
    [map.get(5), map.get([-200]), map.get(6), map.get(20), map.size],
    [{ at: -100 }, "array", -300, -400, 412],
  );
  checkTree(map);
});

test("a commuted recipe follows its entry, and may not use its own map", (t) => {
  using map = mapOf(31);
  map.set(30, { tags: [] });
  atomically(() => {
    map.commute(30, (draft) => void draft.tags.push("late"));
    map.commute(29, () => {});
    map.commute(99, () => {});
    for (const key of range(100)) map.set(28 + (key + 1) / 200, key);
  });
  t.deepEqual(map.range({ gte: 29 }), [
    [29, 29],
    [30, { tags: ["late"] }],
  ]);
  const sneaky = () => Object.defineProperty({}, "size", { get: () => map.size, enumerable: true });
  for (const recipe of [() => map.delete(0), () => map.clear(), sneaky]) {
    for (const key of [1, 99])
      t.throws(() => map.commute(key, recipe), { instanceOf: TypeError, message: /use update/ });
  }
  t.deepEqual([map.size, map.get(1)], [131, 1]);
});

test("a constructor's entries outlast a rollback", (t) => {
  const before = used();
  const ref = new TransactionalRef(null);
  const makeAndFail = () => {
    const made = mapOf(1000);
    ref.atomicSet(made);
    made.delete(0);
    throw new Error("undone");
  };
  t.throws(() => atomically(makeAndFail), { message: "undone" });
  const map = ref.get();
  ref.dispose();
  t.deepEqual([...map.keys()], range(1000));
  checkTree(map);
  map.dispose();
  t.is(used(), before);
});

test("scan reads as it goes, and gives once each key that is there throughout", (t) => {
  using map = mapOf(2000);
  const seen = [];
  for (const [key] of map.scan()) {
    seen.push(key);
    map.delete(key);
    if (key < 1000) map.set(-1 - key, 0).delete(1999 - key);
  }
  t.deepEqual(seen.slice(0, 1000), range(1000));
  t.true(seen.length < 1100, "it did not read the deleted half in advance");
});

test("a search takes a hold for each chunk, not for each node, and a range for no value outside it", async (t) => {
  using map = mapOf(50_000);
  scoped(() => range(100).forEach((key) => map.set(key, new TransactionalRef(key))));
  await nextTurn();
  const holds = Object.getPrototypeOf(map.cells.hold);
  const { wrap } = holds;
  t.teardown(() => (holds.wrap = wrap));
  let wrappers = [];
  holds.wrap = function (wrapper) {
    wrappers.push(wrapper);
    wrap.call(this, wrapper);
  };
  for (let key = 100; key < 50_000; key++) map.get(key);
  t.true(wrappers.length > 0 && wrappers.length < 30, `${wrappers.length} wrappers for 2,000 leaves`);
  wrappers = [];
  t.deepEqual(
    map.range({ gt: 40, lt: 90, limit: 3 }).map(([, ref]) => ref.get()),
    [41, 42, 43],
  );
  t.is(wrappers.filter((wrapper) => wrapper instanceof TransactionalRef).length, 3);
});

test("a transaction can wait for a key to enter a range", async (t) => {
  using map = mapOf(1000);
  const waiting = atomicallyAsync(() => {
    const entries = map.range({ gt: 500, lt: 501 });
    check(entries.length > 0);
    return entries;
  });
  await nextTurn();
  map.set(500.5, "new");
  t.deepEqual(await waiting, [[500.5, "new"]]);
});

for (const [order, keyAt] of Object.entries({
  ascending: (index) => index,
  descending: (index) => -index,
  scattered: (index) => Math.imul(index, 0x9e3779b1),
})) {
  test(`memory follows the size as ${order} keys come and go, with no yielding`, (t) => {
    const KEYS = 100_000;
    using map = new TransactionalSortedMap();
    const before = used();
    for (let index = 0; index < KEYS; index++) map.set(keyAt(index), index);
    const peak = used() - before;
    t.true(peak < KEYS * 130, `${peak / KEYS} bytes a key`);
    // Those that stay are spread over every leaf and chunk.
    for (let index = 0; index < KEYS; index++) if (index % 100 !== 0) map.delete(keyAt(index));
    t.true(used() - before < peak / 12, `${used() - before} of ${peak} bytes are left`);
    checkTree(map);
    while (map.pollLast() !== undefined);
    t.is(used(), before);
  });
}
