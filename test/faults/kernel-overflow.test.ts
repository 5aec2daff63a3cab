// A stack overflow on entering each function of the kernel, and then another in the next operation.

import { TransactionalMap, TransactionalReferenceArray } from "@worker-stm/arrays";
import { TransactionalRef, afterCommit, afterRollback, atomically, inTransaction } from "@worker-stm/core";
import test from "ava";
import { range } from "../support/helpers.js";
import { installOverflowingKernel, overflowing } from "../verification/overflows.js";

await installOverflowingKernel();

const BEFORE = ["old a", "old b", 1, ...range(8)];
const changed = (...values) => [...values, ...BEFORE.slice(values.length)];

function losingOnce(array) {
  let lost = false;
  array.commute(0, () => "new a");
  array.commute(2, () => {
    // It puts back the same value, so only the version shows that the first commit must lose.
    if (!lost) [7, 1].forEach((value) => array.atomicSet(2, value));
    lost = true;
    return 2;
  });
}

function catching(array) {
  try {
    atomically(() => [array.set(0, "undone"), array.set(0, "new a")]);
  } catch {
    array.set(0, "new a");
  }
}

/** What each leaves, if it takes effect, and any state that it passes through. */
const BODIES = {
  writes: [(array) => [array.set(0, "new a"), array.set(1, "new b")], changed("new a", "new b")],
  commute: [(array) => [array.set(0, "new a"), array.commute(1, () => "new b")], changed("new a", "new b")],
  "a commute that loses": [losingOnce, changed("new a", "old b", 2), changed("old a", "old b", 7)],
  "a long shift": [(array) => array.shiftLeft(1, 10), [...BEFORE.slice(1), "none"]],
  "a body that catches it": [catching, changed("new a")],
};
const SINGLE_STEPS = {
  atomicSet: [(array) => array.atomicSet(0, "new a"), changed("new a")],
  atomicCompareAndSet: [(array) => array.atomicCompareAndSet(2, 1, 2), changed("old a", "old b", 2)],
};

/** Reads the array after reusing any memory that was freed too soon. */
function contentsOf(array) {
  const others = range(8).map(() => new TransactionalRef("other"));
  const contents = JSON.stringify(array);
  for (const object of [array, ...others]) object.dispose();
  return contents;
}

function assertOneOf(t, contents, states) {
  t.true(
    states.some((state) => JSON.stringify(state) === contents),
    contents,
  );
}

/** Gives `check` each outcome of `action`, alone and followed by each way that another write can overflow. */
function sweep(t, action, check) {
  let runs = 0;
  for (const around of [(write) => write(), atomically]) {
    for (let first = 0, reached = true; reached; first++) {
      for (let second = 0, further = true; further; second++, runs++) {
        const [array, other] = [1, 2].map(() => TransactionalReferenceArray.from(BEFORE, "none"));
        const outcome = overflowing(first, () => action(array));
        reached = outcome.reached;
        further = overflowing(second, () => around(() => other.set(0, "new a"))).reached;
        t.false(inTransaction());
        check(contentsOf(array), outcome.threw);
        assertOneOf(t, contentsOf(other), [BEFORE, changed("new a")]);
      }
    }
  }
  t.true(runs > 50);
}

for (const [name, [body, after, ...between]] of Object.entries(BODIES)) {
  test(`a transaction is whole or undone, and its hooks and result say which: ${name}`, (t) => {
    let hooks;
    const action = (array) => {
      hooks = [];
      atomically(() => {
        afterCommit(() => hooks.push("commit"));
        afterRollback(() => hooks.push("rollback"));
        body(array);
      });
    };
    sweep(t, action, (contents, threw) => {
      assertOneOf(t, contents, threw ? [BEFORE, ...between] : [after]);
      t.false(hooks.includes(threw ? "commit" : "rollback"));
    });
  });
}

for (const [name, [step, after]] of Object.entries(SINGLE_STEPS)) {
  test(`a single step is whole or undone: ${name}`, (t) => {
    sweep(t, step, (contents, threw) => assertOneOf(t, contents, threw ? [BEFORE, after] : [after]));
  });
}

const ENTRIES = range(3).map((number) => [`key ${number}`, number === 0 ? 1 : `old ${number}`]);
const MAP_STEPS = {
  "updating a number": (map) => map.update("key 0", (count) => count + 1),
  "adding a key": (map) => map.set("new key", "new"),
  "deleting a key": (map) => map.delete("key 1"),
};

for (const [name, step] of Object.entries(MAP_STEPS)) {
  test(`a map's step is whole or undone, and its table can then be freed: ${name}`, (t) => {
    const stateOf = (map) => JSON.stringify([map.size, [...map].sort()]);
    const model = Object.assign(new Map(ENTRIES), { update: (key, change) => model.set(key, change(model.get(key))) });
    const before = stateOf(model);
    step(model);
    let entries = 0;
    for (let reached = true; reached; entries++) {
      const map = new TransactionalMap(ENTRIES);
      const outcome = overflowing(entries, () => step(map));
      reached = outcome.reached;
      t.true([stateOf(model), ...(outcome.threw ? [before] : [])].includes(stateOf(map)), stateOf(map));
      contentsOf(map);
    }
    t.true(entries > 4);
  });
}

test("replacing a map's value is whole or undone, and its table can then be freed", (t) => {
  let entries = 0;
  for (let reached = true; reached; entries++) {
    const map = new TransactionalMap([["key", "old"]]);
    const outcome = overflowing(entries, () => map.set("key", "new"));
    reached = outcome.reached;
    assertOneOf(t, contentsOf(map), outcome.threw ? [[["key", "old"]], [["key", "new"]]] : [[["key", "new"]]]);
  }
  t.true(entries > 5);
});
