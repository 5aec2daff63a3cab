// Values that other libraries have made or changed.

import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import FakeTimers from "@sinonjs/fake-timers";
import { TransactionalRef, applyRecipe, equalTo, hashValue } from "@worker-stm/core";
import test from "ava";
import * as sameImmer from "immer";
import { runScriptWith } from "../support/helpers.js";

const require = createRequire(import.meta.url);
const productionBuildOf = (name) => require(join(dirname(require.resolve(name)), "immer.cjs.production.js"));

const IMMERS = {
  "the library's own immer": sameImmer,
  "another immer 11, in production": productionBuildOf("immer"),
  "immer 10": require("immer10"),
  "immer 10, in production": productionBuildOf("immer10"),
};

// Before any recipe: a native method that no engine has yet, and one that a script adds.
Set.prototype.later = Set.prototype.has;
Map.prototype.later = Map.prototype.get;
Set.prototype.scripted = function () {
  return [...this];
};

function roundTrip(value) {
  using ref = new TransactionalRef(value);
  return ref.get();
}

function underFakeClock(action) {
  const clock = FakeTimers.install({ now: 1000, toFake: ["Date"] });
  try {
    return action();
  } finally {
    clock.uninstall();
  }
}

test("a native method that would find a draft empty is an error", (t) => {
  const ref = new TransactionalRef({ set: new Set([1]), map: new Map([[1, 2]]) });
  for (const name of ["set", "map"]) {
    const expected = { instanceOf: TypeError, message: /does not support later/ };
    t.throws(() => ref.update((draft) => void draft[name].later(1)), expected);
  }
  t.deepEqual(ref.update((draft) => void (draft.list = draft.set.scripted())).list, [1]);
});

test("a recipe may put the same drafts in many places, and freezes nothing of the caller's", (t) => {
  const all = [0, 1, 2, 3, 4].map((id) => ({ id }));
  const mine = { list: [] };
  const updated = new TransactionalRef({ all }).update((draft) => {
    for (const name of ["a", "b", "c", "d"]) draft[name] = [...draft.all];
    draft.mine = mine;
  });
  t.deepEqual(updated, { all, a: all, b: all, c: all, d: all, mine });
  applyRecipe({}, () => mine);
  t.false(Object.isFrozen(mine) || Object.isFrozen(mine.list));
});

test("dates made before, under and after a fake clock are stored, and equal", (t) => {
  const before = new Date(1000);
  const ref = new TransactionalRef({ at: before, count: 0 });
  const under = underFakeClock(() => {
    ref.update((draft) => void draft.count++);
    t.true(ref.atomicCompareAndSet({ at: new Date(), count: 1 }, { at: new Date(), count: 2 }));
    t.is(+new TransactionalRef(before).update((date) => void date.setTime(5)), 5);
    return new Date();
  });
  t.not(Object.getPrototypeOf(under), Date.prototype);
  t.deepEqual([ref.get(), roundTrip(under)], [{ at: before, count: 2 }, new Date(1000)]);
  t.is(hashValue(under), hashValue(before));
  t.deepEqual(roundTrip(underFakeClock(() => new Date())), before);
});

test("a user's subclass of Date, or extra property, is refused under a fake clock too", (t) => {
  const attempt = () => {
    class Deadline extends Date {}
    class ClockDate extends Date {
      static toString = () => "a clock";
    }
    t.throws(() => roundTrip(new Deadline()), { message: /^value is an instance of Deadline/ });
    t.throws(() => roundTrip(new ClockDate()), { message: /^value is an instance of ClockDate/ });
    t.throws(() => roundTrip(Object.assign(new Date(), { zone: 1 })), { message: /^value.zone is an extra/ });
  };
  attempt();
  underFakeClock(attempt);
  t.throws(() => roundTrip(Object.assign(new Date(), { constructor: Map })), { message: /is an extra/ });
});

const make = (count = 1) => ({ list: [{ count }], map: new Map([[1, { count }]]), set: new Set([{ count }]) });

function increment(draft) {
  for (const part of [draft.list, draft.map, draft.set]) for (const item of part.values()) item.count++;
}

for (const [name, { enableMapSet, freeze, produce }] of Object.entries(IMMERS)) {
  enableMapSet();

  test(`${name}: a frozen map or set is stored, unless it has an extra property`, (t) => {
    const frozen = produce(make(), increment);
    t.throws(() => frozen.map.clear());
    t.deepEqual(roundTrip(frozen), make(2));
    t.true(equalTo(make(2))(frozen));
    t.deepEqual(applyRecipe(frozen, increment), make(3));
    t.throws(() => roundTrip(freeze(Object.assign(new Set(), { extra: 1 }))), { message: /^value.extra is an extra/ });
  });

  test(`${name}: a live draft is stored as it stands, changed or not`, (t) => {
    produce(make(), (draft) => {
      for (const count of [1, 2]) {
        const expected = make(count);
        t.deepEqual(roundTrip([draft]), [expected]);
        t.true(equalTo(expected)(draft));
        for (const key in expected) t.deepEqual(roundTrip(draft[key]), expected[key]);
        increment(draft);
      }
    });
  });

  test(`${name}: a recipe may use a live draft, or be applied to one`, (t) => {
    produce(make(), (theirs) => {
      const ref = new TransactionalRef({ set: new Set(), map: new Map(), list: [] });
      const updated = ref.update((draft) => {
        draft.set.add(theirs);
        draft.map.set(1, theirs.set);
        draft.list.push(theirs.map);
      });
      t.deepEqual(updated, { set: new Set([make()]), map: new Map([[1, make().set]]), list: [make().map] });
      t.deepEqual(
        ref.update(() => theirs),
        make(),
      );
      t.deepEqual(roundTrip(applyRecipe(theirs, increment)), make(2));
      t.deepEqual(roundTrip(theirs), make());
    });
  });

  test(`${name}: a finished draft is refused`, (t) => {
    let kept;
    produce(make(), (draft) => void (kept = draft.list));
    t.throws(() => roundTrip({ kept }), { message: /^value.kept is a draft whose recipe has ended/ });
  });
}

test("a map whose own methods are not immer's is refused", (t) => {
  const map = Object.freeze(Object.assign(new Map(), { set() {}, add() {}, clear() {}, delete() {} }));
  t.throws(() => roundTrip(map), { message: /^value.set is an extra/ });
});

for (const mode of ["development", "production"]) {
  test(`enableArrayMethods changes the user's recipes and not ours, in ${mode}`, async (t) => {
    // Otherwise `require` gives the library's ES module, whose immer is not the script's.
    const options = ["--no-experimental-require-module"];
    t.deepEqual(JSON.parse(await runScriptWith(options, "support/scripts/array-methods.cjs", mode)), {
      updated: [{ count: 13 }, { count: 12 }, { count: 11 }],
      userGetsDraft: false,
    });
  });
}

test("where the engine adds no such property, an error's line counts, even if hidden", (t) => {
  const at = (line) => Object.defineProperty(new Error("x"), "line", { value: line });
  t.deepEqual([equalTo(at(1))(at(1)), equalTo(at(1))(at(2))], [true, false]);
});
