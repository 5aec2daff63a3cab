import assert from "node:assert/strict";
import { TransactionalSortedMap } from "@worker-stm/arrays";
import { atomically } from "@worker-stm/core";
import test from "ava";
import fc from "fast-check";
import { randomSource, range, used } from "../support/helpers.js";
import { assertAgrees, call } from "../support/model.js";
import { checkProperty, effort, named, programs, seed, smallValue } from "../support/properties.js";
import { checkTree, compareKeys } from "../support/sorted.js";

// A map picks its pools at random, and a seed must replay that too.
test.beforeEach(() => {
  const random = randomSource(seed);
  Math.random = () => random(2 ** 20) / 2 ** 20;
});

// The model is an array of entries, in order.
const indexOf = (model, key) => model.findIndex(([other]) => compareKeys(other, key) === 0);
const get = ({ model }, key) => model[indexOf(model, key)]?.[1];
const has = ({ model }, key) => indexOf(model, key) >= 0;

function set({ model }, key, value) {
  const next = model.findIndex(([other]) => compareKeys(other, key) >= 0);
  if (next < 0) model.push([key, value]);
  else model.splice(next, Number(compareKeys(model[next][0], key) === 0), [key, value]);
}

function remove({ model }, key) {
  const index = indexOf(model, key);
  return index >= 0 && model.splice(index, 1).length === 1;
}

function between({ model }, { gt, gte, lt, lte, reverse, limit }) {
  const passes = (key, bound, test) => bound === undefined || test(compareKeys(key, bound));
  const entries = model.filter(
    ([key]) =>
      passes(key, gt, (order) => order > 0) &&
      passes(key, gte, (order) => order >= 0) &&
      passes(key, lt, (order) => order < 0) &&
      passes(key, lte, (order) => order <= 0),
  );
  return (reverse ? entries.reverse() : entries).slice(0, limit);
}

const bump = (value) => (typeof value === "number" ? value + 1 : { was: typeof value });
const nearest = (name, bound, reverse) => [call(name), (state, key) => between(state, { [bound]: key, reverse })[0]];

const operations = {
  get: [call("get"), get],
  has: [call("has"), has],
  set: [({ actual }, key, value) => void actual.set(key, value), set],
  delete: [call("delete"), remove],
  update: [
    ({ actual }, key) => actual.update(key, bump),
    (state, key) => (set(state, key, bump(get(state, key))), get(state, key)),
  ],
  commute: [({ actual }, key) => actual.commute(key, bump), (state, key) => set(state, key, bump(get(state, key)))],
  getOrInsert: [
    call("getOrInsert"),
    (state, key, value) => (has(state, key) || set(state, key, value), get(state, key)),
  ],
  floor: nearest("floor", "lte", true),
  lower: nearest("lower", "lt", true),
  ceiling: nearest("ceiling", "gte", false),
  higher: nearest("higher", "gt", false),
  first: [call("first"), ({ model }) => model[0]],
  last: [call("last"), ({ model }) => model.at(-1)],
  pollFirst: [call("pollFirst"), ({ model }) => model.shift()],
  pollLast: [call("pollLast"), ({ model }) => model.pop()],
  range: [call("range"), between],
  scan: [({ actual }) => [...actual.scan()], ({ model }) => model],
  size: [({ actual }) => actual.size, ({ model }) => model.length],
  clear: [call("clear"), ({ model }) => void model.splice(0)],
  setAll: [
    ({ actual }, keys) => keys.forEach((key, index) => actual.set(key, `value ${index}`)),
    (state, keys) => keys.forEach((key, index) => set(state, key, `value ${index}`)),
  ],
  deleteAll: [
    ({ actual }, keys) => keys.map((key) => actual.delete(key)),
    (state, keys) => keys.map((key) => remove(state, key)),
  ],
};

const KINDS = [(n) => n, (n) => `key ${n}`, (n) => [n >> 3, n & 7], (n) => [n, BigInt(n), new Date(n), `${n}`][n % 4]];

function operationOn(keyFor) {
  const key = fc.nat(200).map(keyFor);
  const run = fc
    .tuple(fc.nat(200), fc.integer({ min: 1, max: 120 }), fc.constantFrom(1, -1, 37))
    .map(([from, count, step]) => range(count).map((index) => keyFor((from + 201 + index * step) % 201)));
  const bound = (...names) => fc.option(fc.tuple(fc.constantFrom(...names), key), { nil: [] });
  const query = fc
    .tuple(bound("gt", "gte"), bound("lt", "lte"), fc.boolean(), fc.option(fc.nat(50), { nil: undefined }))
    .map(([low, high, reverse, limit]) => ({
      ...Object.fromEntries([low, high].filter(([name]) => name)),
      reverse,
      limit,
    }));
  return fc.oneof(
    named("get has delete update commute commute floor lower ceiling higher", key),
    named("set getOrInsert", key, smallValue),
    named("first last pollFirst pollLast pollFirst pollLast scan size size clear"),
    named("range", query),
    { weight: 2, arbitrary: named("setAll deleteAll", run) },
  );
}

function assertSame({ actual, model }) {
  assert.deepEqual([...actual], model);
  checkTree(actual);
}

test("a sorted map agrees with a sorted array, through nested transactions and rollbacks", (t) => {
  const create = () => ({ actual: new TransactionalSortedMap(), model: [] });
  const anyProgram = fc.oneof(...KINDS.map((keyFor) => programs(operationOn(keyFor))));
  const property = fc.property(anyProgram, (steps) => assertAgrees(steps, { create, operations, assertSame }));
  checkProperty(t, 200, property);
});

test("a tree that grows to three levels of branches and back stays whole, with a batch in five undone", (t) => {
  t.log(`seed ${seed}`);
  const random = randomSource(seed);
  const [KEYS, BATCH] = [40_000, 200];
  const before = used();
  using map = new TransactionalSortedMap();
  let model = new Uint8Array(KEYS);
  const heights = new Set();
  function change(key, adds) {
    assert.equal(adds ? map.has(key) : map.delete(key), model[key] === 1);
    if (adds) map.set(key, -key);
    model[key] = Number(adds);
  }
  for (const adds of range(2 * effort).map((wave) => wave % 2 === 0)) {
    const stride = adds ? 1 : [1, KEYS - 1, 7919][random(3)];
    const batches = range(KEYS / BATCH);
    for (let done = 0; batches.length > 0; done++) {
      const [at, kept, commits] = [random(batches.length), model.slice(), random(5) > 0];
      try {
        atomically(() => {
          for (const index of range(BATCH)) change(((batches[at] * BATCH + index) * stride) % KEYS, adds);
          for (const key of range(10).map(() => random(KEYS))) assert.equal(map.has(key), model[key] === 1);
          if (!commits) throw kept;
        });
        batches.splice(at, 1);
      } catch (error) {
        if (error !== kept) throw error;
        model = kept;
      }
      if (done % 25 === 0 || (!adds && batches.length < 8)) heights.add(checkTree(map));
    }
    t.is(map.size, adds ? KEYS : 0);
  }
  t.deepEqual([...heights].sort(), [0, 1, 2, 3]);
  map.dispose();
  t.is(used(), before);
});

const text = fc.string({
  unit: fc.constantFrom("\0", "\x01", "\x02", "4", "a", "\xff", "\ud800", "\uffff"),
  maxLength: 4,
});
const bytes = fc.array(fc.constantFrom(0, 1, 2, 255), { maxLength: 3 }).map((items) => Uint8Array.from(items));
const { key: anyKey } = fc.letrec((tie) => ({
  key: fc.oneof(
    { maxDepth: 3 },
    fc.double({ noNaN: true }).map((number) => number + 0),
    fc.constantFrom(-Infinity, Infinity, 0, 1, -1),
    fc.bigInt(),
    fc.bigInt({ min: -257n, max: 257n }),
    fc.date({ noInvalidDate: true }),
    text,
    bytes.chain((view) => fc.constantFrom(view, view.buffer, Buffer.from(view), new DataView(view.buffer))),
    { weight: 5, arbitrary: fc.array(tie("key"), { maxLength: 3 }) },
  ),
}));

test("keys of every kind sort as IndexedDB's do, and come back as they were first given", (t) => {
  checkProperty(
    t,
    150,
    fc.property(fc.array(anyKey, { maxLength: 120, size: "max" }), (keys) => {
      using map = new TransactionalSortedMap(keys.map((key, index) => [key, index]));
      const distinct = keys.filter(
        (key, index) =>
          indexOf(
            keys.map((other) => [other]),
            key,
          ) === index,
      );
      assert.deepEqual([...map.keys()], distinct.sort(compareKeys));
      for (const key of keys)
        assert.equal(
          map.get(key),
          keys.findLastIndex((other) => compareKeys(other, key) === 0),
        );
      checkTree(map);
    }),
  );
});
