import assert from "node:assert/strict";
import { inspect, isDeepStrictEqual } from "node:util";
import { TransactionalArrayList, TransactionalMap, TransactionalQueue, TransactionalSet } from "@worker-stm/arrays";
import test from "ava";
import fc from "fast-check";
import { range } from "../support/helpers.js";
import { call, checkModel, inRange } from "../support/model.js";
import { named, often, op, smallValue } from "../support/properties.js";

const wrap = (value) => [value];

const assertSameItems = ({ actual, model }) => assert.deepEqual([...actual], model);

test("a list agrees with an Array, and frees its memory at once", (t) => {
  const index = fc.integer({ min: -1, max: 12 });
  const inList = (model, at) => inRange(at, 0, model.length - 1);
  checkModel(t, 400, {
    create: () => ({ actual: new TransactionalArrayList(), model: [] }),
    operation: fc.oneof(
      named("get update removeAt", index),
      named("set insert", index, smallValue),
      named("indexOf", smallValue),
      fc.array(smallValue, { maxLength: 12 }).map((values) => ["push", ...values]),
      named("length pop pop pop clear"),
    ),
    operations: {
      length: [({ actual }) => actual.length, ({ model }) => model.length],
      get: [call("get"), ({ model }, at) => model[inList(model, at)]],
      set: [call("set"), ({ model }, at, value) => model.splice(inList(model, at), 1, value)[0]],
      update: [
        ({ actual }, at) => actual.update(at, wrap),
        ({ model }, at) => (model[inList(model, at)] = wrap(model[at])),
      ],
      push: [call("push"), ({ model }, ...values) => model.push(...values)],
      pop: [call("pop"), ({ model }) => model.pop()],
      insert: [call("insert"), ({ model }, at, value) => void model.splice(inRange(at, 0, model.length), 0, value)],
      removeAt: [call("removeAt"), ({ model }, at) => model.splice(inList(model, at), 1)[0]],
      indexOf: [call("indexOf"), ({ model }, value) => model.findIndex((item) => isDeepStrictEqual(item, value))],
      clear: [call("clear"), ({ model }) => void model.splice(0)],
    },
    assertSame: assertSameItems,
  });
});

for (const capacity of [1, 5]) {
  test(`a queue of ${capacity} agrees with an Array, and frees its memory at once`, (t) => {
    checkModel(t, 400, {
      create: () => ({ actual: new TransactionalQueue(capacity), model: [] }),
      operation: fc.oneof(
        { weight: 4, arbitrary: named("offer", smallValue) },
        named("poll peek size"),
        named("poll drain", fc.nat(6)),
      ),
      operations: {
        size: [({ actual }) => actual.size, ({ model }) => model.length],
        offer: [call("offer"), ({ model }, value) => model.length < capacity && model.push(value) > 0],
        poll: [call("poll"), ({ model }) => model.shift()],
        peek: [call("peek"), ({ model }) => model[0]],
        drain: [call("drain"), ({ model }, max) => model.splice(0, max)],
      },
      assertSame: assertSameItems,
    });
  });
}

// The models are keyed by how a key prints, which is equality by value.
const key = fc.oneof(smallValue, fc.nat(400));
const idOf = (value) => inspect(value);
const span = (from, count) => range(count).map((offset) => from + offset);
const bulk = (names) => named(names, fc.nat(200), fc.nat(200));

test("a map agrees with a Map, and frees its memory at once", (t) => {
  checkModel(t, 400, {
    create: () => ({ actual: new TransactionalMap(), model: new Map() }),
    operation: fc.oneof(
      named("get has delete update", key),
      named("set getOrInsert", key, smallValue),
      fc.oneof(bulk("setAll deleteAll"), named("size size size clear")),
    ),
    operations: {
      size: [({ actual }) => actual.size, ({ model }) => model.size],
      get: [call("get"), ({ model }, k) => model.get(idOf(k))],
      has: [call("has"), ({ model }, k) => model.has(idOf(k))],
      set: [
        ({ actual }, k, value) => actual.set(k, value) === actual,
        ({ model }, k, value) => model.set(idOf(k), value) === model,
      ],
      getOrInsert: [
        call("getOrInsert"),
        ({ model }, k, value) => (model.has(idOf(k)) ? model : model.set(idOf(k), value)).get(idOf(k)),
      ],
      update: [
        ({ actual }, k) => actual.update(k, wrap),
        ({ model }, k) => model.set(idOf(k), wrap(model.get(idOf(k)))).get(idOf(k)),
      ],
      delete: [call("delete"), ({ model }, k) => model.delete(idOf(k))],
      clear: [call("clear"), ({ model }) => model.clear()],
      setAll: [
        ({ actual }, ...keys) => span(...keys).forEach((k) => actual.set(k, `${k}`)),
        ({ model }, ...keys) => span(...keys).forEach((k) => model.set(idOf(k), `${k}`)),
      ],
      deleteAll: [
        ({ actual }, ...keys) => span(...keys).map((k) => actual.delete(k)),
        ({ model }, ...keys) => span(...keys).map((k) => model.delete(idOf(k))),
      ],
    },
    assertSame({ actual, model }) {
      assert.deepEqual(new Map([...actual].map(([k, value]) => [idOf(k), value])), model);
      assert.deepEqual([actual.size, [...actual.values()].length], [model.size, model.size]);
    },
  });
});

test("a set agrees with a Set, and frees its memory at once", (t) => {
  checkModel(t, 400, {
    create: () => ({ actual: new TransactionalSet(), model: new Set() }),
    operation: fc.oneof({ weight: 4, arbitrary: named("add add has delete", key) }, named("size size clear")),
    operations: {
      size: [({ actual }) => actual.size, ({ model }) => model.size],
      add: [({ actual }, k) => actual.add(k) === actual, ({ model }, k) => model.add(idOf(k)) === model],
      has: [call("has"), ({ model }, k) => model.has(idOf(k))],
      delete: [call("delete"), ({ model }, k) => model.delete(idOf(k))],
      clear: [call("clear"), ({ model }) => model.clear()],
    },
    assertSame: ({ actual, model }) => assert.deepEqual([...actual].map(idOf).sort(), [...model].sort()),
  });
});

test("a list's at, slice, splice and includes agree with an Array's", (t) => {
  const index = fc.oneof(often(fc.integer({ min: -14, max: 14 })), fc.constantFrom(Infinity, -Infinity));
  const optional = fc.option(index, { nil: undefined });
  const same = (name) => [call(name), ({ model }, ...parameters) => model[name](...parameters)];
  checkModel(t, 300, {
    create: () => ({ actual: new TransactionalArrayList(), model: [] }),
    operation: fc.oneof(
      fc.oneof(op("at", index), op("slice", optional, optional), op("includes", smallValue), op("splice", index)),
      fc.tuple(index, optional, fc.array(smallValue, { maxLength: 20 })).map(([a, b, c]) => ["splice", a, b, ...c]),
    ),
    operations: {
      at: same("at"),
      slice: same("slice"),
      splice: same("splice"),
      includes: [call("includes"), ({ model }, value) => model.some((item) => isDeepStrictEqual(item, value))],
    },
    assertSame: assertSameItems,
  });
});

test("a map's commute and scan agree with a Map, through removals and resizes", (t) => {
  const key = fc.nat(150);
  const bump = (count = 0) => count + 1;
  const each = (action) => (state, from, count) => range(count).forEach((offset) => action(state, from + offset));
  const pair = (actual, model) => [each(actual), each(model)];
  checkModel(t, 100, {
    create: () => ({ actual: new TransactionalMap(), model: new Map() }),
    operation: fc.oneof(often(op("commute", key, key)), often(op("delete", key, key)), op("get", key), named("clear")),
    operations: {
      commute: pair(
        ({ actual }, k) => actual.commute(k, bump),
        ({ model }, k) => model.set(k, bump(model.get(k))),
      ),
      delete: pair(call("delete"), ({ model }, k) => model.delete(k)),
      get: [call("get"), ({ model }, k) => model.get(k)],
      clear: [call("clear"), ({ model }) => model.clear()],
    },
    assertSame: ({ actual, model }) => {
      const scanned = [...actual.scan()];
      assert.deepEqual([new Map(scanned), scanned.length], [model, model.size]);
    },
  });
});
