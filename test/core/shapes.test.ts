// Records whose shape recurs: within one value, and so often that the thread compiles code for it.

import assert from "node:assert/strict";
import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { TransactionalRef } from "@worker-stm/core";
import test from "ava";
import fc from "fast-check";
import { produce } from "immer";
import { arbitraryRecord, arbitraryValue } from "../support/arbitrary-values.js";
import { range, runScriptWith } from "../support/helpers.js";
import { checkProperty } from "../support/properties.js";
import { spell } from "../support/value-model.js";
import { startWorker } from "../support/workers.js";

const objects = range(2).map((index) => new TransactionalRef(index));
const assertAlike = (actual, expected) => assert.equal(spell(actual, objects), spell(expected, objects));
const recordOf = (keys, valueAt) => Object.fromEntries(keys.map((key, index) => [key, valueAt(index)]));

/** Has the record's shape compiled, and expected both at the root and in a list. */
function makeUsual(ref, record) {
  ref.set(Array(1100).fill(record));
  range(3).forEach(() => ref.set(record));
}

test("records of a much used shape come back exactly and frozen, whatever their fields then hold", (t) => {
  using ref = new TransactionalRef(null);
  const items = fc.array(arbitraryValue(objects), { minLength: 6, maxLength: 6 });
  const property = fc.property(arbitraryRecord, items, (flat, values) => {
    const keys = Object.keys(flat);
    const other = recordOf(keys, (index) => values[index]);
    const zeros = recordOf(keys, () => 0);
    const backwards = recordOf(keys.toReversed(), (index) => values[index]);
    for (const value of [flat, other, backwards, [flat, other, backwards, flat, { ...flat, more: other }]]) {
      makeUsual(ref, zeros);
      // After a read, the first write may be cached and the second is not.
      ref.get();
      using pair = TransactionalReferenceArray.from([value, value]);
      for (const index of [0, 1, 1, 1]) {
        assertAlike(pair.get(index), value);
        assert.ok(Object.isFrozen(pair.get(index)));
      }
    }
  });
  checkProperty(t, 100, property);
});

test("an object that only looks like a much used shape is refused by its path, or stored as what it is", (t) => {
  using ref = new TransactionalRef(null);
  const usual = () => ({ left: 1, right: 2 });
  const hide = (key) => Object.defineProperty(usual(), key, { value: 2, enumerable: false });
  const cyclic = usual();
  cyclic.right = cyclic;
  let finished;
  produce(usual(), (draft) => void (finished = draft));
  const deleting = () => Object.defineProperty(usual(), "left", { get: deleteRight });
  function deleteRight() {
    return delete this.right;
  }
  for (const [start, make] of Object.entries({
    ".right is a non-enumerable": () => hide("right"),
    ".extra is a non-enumerable": () => hide("extra"),
    "[Symbol(key)] is a property with a symbol": () => hide(Symbol("key")),
    ".right is a function": () => ({ left: 1, right() {} }),
    ".right is a cycle": () => cyclic,
    " is an instance of Pair": () => Object.assign(new (class Pair {})(), usual()),
    " is a draft whose recipe has ended": () => finished,
    " is an object whose keys change": deleting,
  })) {
    for (const [path, wrap] of Object.entries({ value: (value) => value, "value[1]": (value) => [usual(), value] })) {
      makeUsual(ref, usual());
      const { message } = t.throws(() => ref.set(wrap(make())), { instanceOf: TypeError });
      t.true(message.startsWith(path + start), message);
      t.deepEqual(ref.get(), usual());
    }
  }
  makeUsual(ref, usual());
  ref.set([usual(), { __proto__: null, ...usual() }]);
  t.is(Object.getPrototypeOf(ref.get()[1]), null);
  makeUsual(ref, usual());
  produce(usual(), (draft) => void ref.set([usual(), Object.assign(draft, { left: 3 })]));
  t.deepEqual(ref.get(), [usual(), { left: 3, right: 2 }]);
});

test("a getter in a much used shape is read once, and may store that shape too", (t) => {
  using ref = new TransactionalRef(null);
  using other = new TransactionalRef(null);
  makeUsual(ref, { first: "", second: 0, third: "" });
  let reads = 0;
  ref.get();
  ref.set({
    first: "outer",
    get second() {
      other.set({ first: "in", second: -1, third: "inner" });
      return ++reads;
    },
    third: "last",
  });
  t.deepEqual(ref.get(), { first: "outer", second: 1, third: "last" });
  t.deepEqual([other.get(), reads], [{ first: "in", second: -1, third: "inner" }, 1]);
});

test("a record is whole whatever was written before it, and however far the encoder's buffer must grow", (t) => {
  using ref = new TransactionalRef(null);
  makeUsual(ref, { text: "", after: 0 });
  for (const length of [...range(100).map((step) => 4040 + step), 70_000, 2 ** 21]) {
    for (const value of [{ text: "x".repeat(length), after: 0.5 }, "between", { text: "\u0416", after: length }]) {
      ref.set(value);
      t.deepEqual(ref.get(), value);
    }
  }
});

test("the widest shape may be 1,000 deep, and be reread with a date at the bottom", (t) => {
  const keys = range(32).map((index) => `field${index}`);
  const wrap = (inner) => recordOf(keys, (index) => (index === 16 ? inner : index));
  using ref = new TransactionalRef(null);
  makeUsual(ref, wrap(0));
  ref.set(range(999).reduce(wrap, new Date(5)));
  for (let read = 0; read < 3; read++) t.is(+range(999).reduce((outer) => outer.field16, ref.get()), 5);
});

test("a value with many shapes, each more than once, is read by a thread that has met none", async (t) => {
  const shapes = range(40).map((index) => ({ [`a rather long key, ${index}`]: `and a longer text, ${index}` }));
  // These differ only where the table of shapes does not look, so each pushes another out.
  const rivals = range(9).map((index) => ({ [`${index} is the rival`]: index }));
  const values = [
    [shapes, shapes.toReversed(), shapes],
    [rivals, rivals, new Map([[rivals[0], rivals]])],
  ];
  using array = TransactionalReferenceArray.from(values);
  t.deepEqual(array.toArray(), values);
  t.deepEqual(
    await startWorker("values.spellAll", { array, objects }).result,
    values.map((value) => spell(value, objects)),
  );
});

test("compiled code has none of a record's text in it, and records work where it is forbidden", async (t) => {
  const run = async (...options) => JSON.parse(await runScriptWith(options, "support/scripts/compiled-shapes.js"));
  t.deepEqual(await run(), { wrong: 0, tries: 1, compiled: 1, leaks: 0 });
  t.deepEqual(await run("--disallow-code-generation-from-strings"), { wrong: 0, tries: 1, compiled: 0, leaks: 0 });
});
