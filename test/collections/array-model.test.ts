import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { inTransaction } from "@worker-stm/core";
import test from "ava";
import fc from "fast-check";
import { assertAgrees, call, inRange } from "../support/model.js";
import { checkProperty, named, op, programs, smallValue } from "../support/properties.js";

const at = (model, index) => model[inRange(index, 0, model.length - 1)];
const swap = ({ model }, index, value) => model.splice(inRange(index, 0, model.length - 1), 1, value)[0];
const wrap = (value) => [value];

/** Inside a transaction these would conflict with it, which transactions.test.ts covers. */
const outside = (pair) =>
  pair.map(
    (run) =>
      (...parameters) =>
        inTransaction() ? undefined : run(...parameters),
  );

const operations = {
  get: [call("get"), ({ model }, index) => at(model, index)],
  set: [call("set"), swap],
  update: [
    ({ actual }, index) => actual.update(index, wrap),
    ({ model }, index) => (model[index] = wrap(at(model, index))),
  ],
  commute: [
    ({ actual }, index) => actual.commute(index, wrap),
    ({ model }, index) => void (model[index] = wrap(at(model, index))),
  ],
  toArray: [call("toArray"), ({ model }, size) => model.slice(0, inRange(size, 0, model.length))],
  indexOf: [call("indexOf"), ({ model }, value) => model.findIndex((item) => isDeepStrictEqual(item, value))],
  shiftLeft: [
    call("shiftLeft"),
    ({ model, empty }, first, last) => {
      inRange(first, 1, model.length - 1);
      model.copyWithin(first - 1, first, inRange(last, first - 1, model.length - 1) + 1)[last] = empty;
    },
  ],
  shiftRight: [
    call("shiftRight"),
    ({ model, empty }, first, last) => {
      inRange(first, 0, model.length - 1);
      model.copyWithin(first + 1, first, inRange(last, first - 1, model.length - 2) + 1)[first] = empty;
    },
  ],
  grow: [
    (state, extra) => {
      const outgrown = state.actual;
      state.actual = outgrown.copyToBiggerArray(outgrown.length + extra);
      outgrown.dispose();
    },
    ({ model, empty }, extra) => void model.push(...Array(extra).fill(empty)),
  ],
  atomicGet: outside([call("atomicGet"), ({ model }, index) => at(model, index)]),
  atomicSet: outside([call("atomicSet"), swap]),
  atomicCompareAndSet: outside([
    call("atomicCompareAndSet"),
    ({ model }, index, expected, value) => {
      const same = isDeepStrictEqual(at(model, index), expected);
      if (same) model[index] = value;
      return same;
    },
  ]),
};

// Small, middling and large arrays, for logs that are scanned, hashed and outgrow the thread's record.
for (const length of [3, 14, 150]) {
  test(`random programs on about ${length} slots agree with a plain array, and leak nothing`, (t) => {
    const index = fc.integer({ min: -1, max: length + 1 });
    const operation = fc.oneof(
      named("get update commute toArray atomicGet", index),
      named("set atomicSet", index, smallValue),
      op("set", index, fc.integer({ min: 0, max: 3 })),
      named("shiftLeft shiftRight", index, index),
      op("atomicCompareAndSet", index, smallValue, smallValue),
      fc.oneof(op("grow", fc.nat(2)), op("indexOf", smallValue)),
    );
    const initial = fc.array(smallValue, { minLength: length - 3, maxLength: length });
    const assertSame = ({ actual, model }) => assert.deepEqual(actual.toArray(), model);
    const property = fc.property(
      initial,
      fc.constantFrom(null, 0, "empty"),
      programs(operation),
      (values, empty, steps) => {
        const create = () => ({ actual: TransactionalReferenceArray.from(values, empty), model: [...values], empty });
        assertAgrees(steps, { create, operations, assertSame });
      },
    );
    checkProperty(t, 500, property);
  });
}
