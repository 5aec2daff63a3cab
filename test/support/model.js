import assert from "node:assert/strict";
import { atomically } from "@worker-stm/core";
import fc from "fast-check";
import { used } from "./helpers.js";
import { checkProperty, programs } from "./properties.js";

const ROLL_BACK = new Error("roll back");

function outcomeOf(action) {
  try {
    return { returned: action() };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { outOfRange: true };
  }
}

/**
 * Runs a program from `programs` on a shared object and on a plain model of it, and compares each result.
 * `state` is `{ actual, model }`. An operation is `[name, ...arguments]`, and `operations[name]` is a pair
 * of functions of the state, for the object and for the model.
 */
export function runAgainstModel(steps, state, operations, assertSame) {
  for (const step of steps) {
    if (Array.isArray(step)) {
      const [name, ...parameters] = step;
      const [actual, expected] = operations[name].map((run) => outcomeOf(() => run(state, ...parameters)));
      assert.deepEqual(actual, expected, name);
      continue;
    }
    const before = { actual: state.actual, model: structuredClone(state.model) };
    try {
      atomically(() => {
        runAgainstModel(step.steps, state, operations, assertSame);
        if (!step.commits) throw ROLL_BACK;
      });
    } catch (error) {
      if (error !== ROLL_BACK) throw error;
      Object.assign(state, before);
    }
  }
  // Last, because reading everything after each step would hide faults that need a short log.
  if (steps.length % 2 === 0) assertSame(state);
}

/** Runs a whole program on the state that `create` makes, and checks that disposing it gives all memory back. */
export function assertAgrees(steps, { create, operations, assertSame }) {
  const before = used();
  const state = create();
  try {
    runAgainstModel(steps, state, operations, assertSame);
    assertSame(state);
  } finally {
    for (const object of [state.actual].flat()) object.dispose();
  }
  assert.equal(used(), before);
}

/** Checks `assertAgrees` for random programs of `operation`. */
export function checkModel(t, runs, { operation, ...subject }) {
  const property = fc.property(programs(operation), (steps) => assertAgrees(steps, subject));
  checkProperty(t, runs, property);
}

/** The half of an operation that calls the shared object's method of the same name. */
export const call =
  (name) =>
  ({ actual }, ...parameters) =>
    actual[name](...parameters);

export function inRange(value, min, max) {
  if (value < min || value > max) throw new RangeError();
  return value;
}
