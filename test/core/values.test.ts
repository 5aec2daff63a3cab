import assert from "node:assert/strict";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { TransactionalRef, atomically, equalTo } from "@worker-stm/core";
import test from "ava";
import { used } from "../support/helpers.js";
import { samples } from "../support/samples.js";
import { startWorker } from "../support/workers.js";

function roundTrip(value) {
  using ref = new TransactionalRef(value);
  return ref.get();
}

test("every kind of value crosses threads exactly, both ways", async (t) => {
  const array = TransactionalReferenceArray.from(samples());
  await startWorker("values.checkAndReverseSamples", { array }).result;
  t.notThrows(() => assert.deepEqual(array.toArray(), samples().reverse()));
});

test("key order, error stacks and invalid dates are kept", (t) => {
  t.deepEqual(Object.keys(roundTrip({ z: 1, a: 2 })), ["z", "a"]);
  t.deepEqual([...roundTrip(new Set([3, 1, 2]))], [3, 1, 2]);
  const error = new Error("here", { cause: 1 });
  t.deepEqual([roundTrip(error).stack, roundTrip(error).cause, Object.keys(roundTrip(error))], [error.stack, 1, []]);
  t.is(roundTrip(new Date(NaN)).getTime(), NaN);
});

test("an own __proto__ key survives an update, and pollutes nothing", (t) => {
  const ref = new TransactionalRef(JSON.parse('{"__proto__": {"own": true}, "n": 1}'));
  const updated = ref.update((draft) => void draft.n++);
  t.is(JSON.stringify(updated), '{"__proto__":{"own":true},"n":2}');
  t.is(updated.own, undefined);
});

test("an update keeps an array's holes", (t) => {
  const ref = new TransactionalRef(Object.assign(Array(3), { 1: 1 }));
  t.deepEqual(Object.entries(ref.update((draft) => void draft[1]++)), [["1", 2]]);
});

test("a draft that immer leaves unfinished is refused by its path, changing nothing", (t) => {
  const make = () => ({ user: { id: 1 }, tags: new Set(), byUser: new Map() });
  const ref = new TransactionalRef(make());
  for (const [path, recipe] of Object.entries({
    "value.byUser.keys()[0]": (draft) => void draft.byUser.set(draft.user, 1),
    "value.byUser.keys()[0].tags": (draft) => void draft.byUser.set({ tags: draft.tags.add(1) }, 1),
    "value.failure.cause": (draft) => void (draft.failure = new Error("", { cause: draft.user })),
    "value.frozen[0]": (draft) => void (draft.frozen = Object.freeze([draft.user])),
  })) {
    const { message } = t.throws(() => ref.update(recipe), { instanceOf: TypeError });
    t.true(message.startsWith(`${path} is a draft whose recipe has ended`), message);
  }
  t.deepEqual(ref.get(), make());
  t.deepEqual([...ref.update((draft) => void draft.byUser.set({ ...draft.user }, 1)).byUser], [[{ id: 1 }, 1]]);
});

test("a NaN with any bits is only a NaN", (t) => {
  const ref = new TransactionalRef(1);
  for (const bits of [0x7ff8000800004000n, 0x7ff8000900004000n, 0xfff0000800000001n, 0xffffffffffffffffn]) {
    const [crafted] = new Float64Array(new BigUint64Array([bits]).buffer);
    ref.set(crafted);
    t.is(ref.set(1), NaN);
    atomically(() => (ref.get(), ref.set(crafted)));
    t.true(ref.atomicCompareAndSet(NaN, 1));
    t.true(equalTo([NaN])([crafted]));
  }
});

test("nothing done to a stored object or to a result changes the cell", (t) => {
  const make = () => ({ list: [1], map: new Map([[1, 1]]), bytes: new Uint8Array(1), at: new Date(0) });
  const original = make();
  const ref = new TransactionalRef(original);
  for (const value of [original, ref.get(), atomically(() => ref.get())]) {
    value.map.clear();
    value.bytes[0] = 9;
    value.at.setTime(9);
  }
  original.list.push(2);
  t.deepEqual(ref.get(), make());
  t.throws(() => roundTrip({ list: [1] }).list.push(2), { instanceOf: TypeError });
});

test("values from another realm are accepted", (t) => {
  const source = "({ list: [new Map([[1, new Date(0)]]), new Set([/a/]), new Uint8Array([1])] })";
  t.deepEqual(roundTrip(runInNewContext(source)), {
    list: [new Map([[1, new Date(0)]]), new Set([/a/]), new Uint8Array([1])],
  });
});

test("a getter is read once, and may use the library", (t) => {
  const other = new TransactionalRef("");
  t.deepEqual(
    roundTrip({
      a: "first",
      get b() {
        return other.update(() => ({ inner: "text" }));
      },
      c: 1,
    }),
    {
      a: "first",
      b: { inner: "text" },
      c: 1,
    },
  );
});

test("a record is stored as its getters gave it, and the caller's own object is left alone", (t) => {
  const ref = new TransactionalRef({ count: 0 });
  let reads = 0;
  const record = Object.defineProperty({ mine: 1 }, "count", { get: () => ++reads, enumerable: true });
  ref.get();
  ref.set(record);
  record.mine = 2;
  t.deepEqual([ref.get(), reads], [{ mine: 1, count: 1 }, 1]);
});

test("equality is by value, with key order ignored and shared objects by identity", (t) => {
  const [one, twin] = [new TransactionalRef(1), new TransactionalRef(1)];
  const matches = (stored, expected) => new TransactionalRef(stored).atomicCompareAndSet(expected, "replaced");
  for (const [stored, expected] of [
    [NaN, NaN],
    [1n, 1n],
    [
      { a: 1, b: [2] },
      { b: [2], a: 1 },
    ],
    [one, one],
    [{ one }, { one }],
    [
      new Map([
        [{ k: 1 }, 1],
        [2, 2],
      ]),
      new Map([
        [2, 2],
        [{ k: 1 }, 1],
      ]),
    ],
    [new Set("ab"), new Set("ba")],
    [new Error("same"), new Error("same")],
  ]) {
    t.true(matches(stored, expected));
  }
  for (const [stored, expected] of [
    [0, -0],
    [[0], [-0]],
    [1, "1"],
    [1, 1n],
    [null, undefined],
    [{ a: undefined }, {}],
    [
      [1, 2],
      [2, 1],
    ],
    [one, twin],
    [[one], [twin]],
    [[], {}],
    [new Uint8Array(1), new Int8Array(1)],
    [new Date(0), new Date(1)],
    [1, {}],
    [{}, 1],
  ]) {
    t.false(matches(stored, expected));
  }
});

class User {}
const cyclic = { list: [] };
cyclic.list.push(cyclic);
const detached = new Uint8Array(1);
structuredClone(detached.buffer, { transfer: [detached.buffer] });

for (const [start, value] of Object.entries({
  "value is a function": () => {},
  "value is a symbol": Symbol("s"),
  "value.user.onSave is a function": { user: { onSave() {} } },
  'value[1]["a b"] is an instance of User': [0, { "a b": new User() }],
  "value.list[0] is a cycle": cyclic,
  'value.get("k") is an instance of WeakMap': new Map([["k", new WeakMap()]]),
  "value.keys()[0] is a symbol": new Map([[Symbol("s"), 1]]),
  "value.values()[1] is an instance of Promise": new Set([1, Promise.resolve()]),
  "value is an instance of Mine": new (class Mine extends Error {})(),
  "value is an instance of List": new (class List extends Array {})(),
  "value is an instance of Number": Object(1),
  "value is an instance of SharedArrayBuffer": new SharedArrayBuffer(1),
  "value is an object with a custom prototype": Object.create({ inherited: 1 }),
  "value[Symbol(key)] is a property with a symbol": { [Symbol("key")]: 1 },
  "value.hidden is a non-enumerable": Object.defineProperty({}, "hidden", { value: 1 }),
  "value.first is a non-enumerable": Object.assign(Object.defineProperty({}, "first", { value: 1 }), { second: 2 }),
  "value.self is a cycle": ((record) => Object.assign(record, { self: record }))({}),
  "value.index is an extra property": /a/.exec("a"),
  "value.onArray is an extra property": Object.defineProperty([1], "onArray", { value: 1 }),
  "value.onMap is an extra property": Object.assign(new Map(), { onMap: 1 }),
  "value.fake is a proxy or an imitation of a Map": { fake: Object.create(Map.prototype) },
  "value[0] is a proxy or an imitation of a Date": [new Proxy(new Date(), {})],
  "value is a detached Uint8Array": detached,
  "value.onSparse is an extra property": Object.assign(Array(3), { 1: 0, onSparse: 1 }),
  "value.onBytes is an extra property": Object.assign(new Uint8Array(2), { onBytes: 1 }),
})) {
  test(`refused, changing nothing: ${start}`, (t) => {
    const ref = new TransactionalRef("kept");
    const before = used();
    for (const store of [
      () => ref.set(value),
      () => atomically(() => ref.set(value)),
      () => ref.update(() => value),
      () => ref.atomicCompareAndSet("kept", value),
      () => ref.atomicCompareAndSet(value, "other"),
    ]) {
      const { message } = t.throws(store, { instanceOf: TypeError });
      t.is(message.slice(0, start.length), start);
    }
    t.is(ref.get(), "kept");
    t.is(used(), before);
  });
}

test("a million overwrites with 1 KB strings, in a worker that never yields, leave the heap flat", async (t) => {
  const array = new TransactionalReferenceArray(15);
  const readings = await startWorker("values.overwrite", { array }, { count: 1_000_000 }).result;
  t.deepEqual(readings, Array(10).fill(readings[0]));
  t.true(array.get(1_000_000 % 15).endsWith(" 1000000"));
});

test("a recipe may edit or replace a value that immer cannot draft", (t) => {
  const date = new TransactionalRef(new Date(0));
  t.is(+date.update((value) => new Date(+value + 1)), 1);
  date.commute((value) => void value.setTime(+value + 1));
  t.is(+date.get(), 2);
  const bytes = new TransactionalRef(Uint8Array.of(1));
  t.throws(() => bytes.update((value) => (value[0]++, JSON.parse("{"))));
  t.deepEqual(
    bytes.update((value) => void value[0]++),
    Uint8Array.of(2),
  );
  t.is(
    new TransactionalRef(date).update(() => bytes),
    bytes,
  );
});

test("a key that a getter deletes is never stored as undefined", (t) => {
  for (const others of [0, 40]) {
    const value = Object.fromEntries(Array.from({ length: others }, (_, index) => [`key${index}`, index]));
    Object.defineProperty(value, "a", { enumerable: true, get: () => delete value.b }).b = 1;
    t.throws(() => roundTrip(value), { instanceOf: TypeError });
  }
});

test("an extra property is refused on an array of any length, however Node is set to show arrays", (t) => {
  const defaults = { ...inspect.defaultOptions };
  t.teardown(() => (inspect.defaultOptions = defaults));
  for (const options of [{}, { colors: true, breakLength: 1, sorted: true }]) {
    inspect.defaultOptions = options;
    for (const length of [0, 2, 47, 48, 5000]) {
      const make = () => Array(length).fill("item");
      t.deepEqual(roundTrip(make()), make());
      for (const key of ["label", "-1", "4294967295", "constructor", "__proto__", Symbol(), inspect.custom]) {
        const value = () => `[ ... ${length} more items, [length]: ${length} ]`;
        t.throws(() => roundTrip(Object.defineProperty(make(), key, { value })), { message: /is an extra property/ });
      }
      const proxy = new Proxy(make(), { ownKeys: (target) => [...Reflect.ownKeys(target), "label"] });
      t.throws(() => roundTrip(proxy), { message: /^value.label is an extra property/ });
    }
  }
});
