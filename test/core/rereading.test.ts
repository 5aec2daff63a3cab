// What a thread keeps of the values that it has decoded.

import assert from "node:assert/strict";
import { TransactionalRef, scoped } from "@worker-stm/core";
import test from "ava";
import fc from "fast-check";
import { arbitraryValue } from "../support/arbitrary-values.js";
import { range, used } from "../support/helpers.js";
import { checkProperty } from "../support/properties.js";
import { spell, vandalize } from "../support/value-model.js";

const MEBIBYTE = 2 ** 20;
const objects = range(2).map((index) => new TransactionalRef(index));

test("every reading of a value is exact, whatever was done to the earlier ones", (t) => {
  using ref = new TransactionalRef(null);
  const property = fc.property(fc.array(arbitraryValue(objects), { maxLength: 4 }), fc.nat(4), (parts, readings) => {
    const value = { parts, again: parts.map((part) => ({ part })) };
    const expected = spell(value, objects);
    ref.set(value);
    for (let count = 0; count < readings; count++) {
      const read = ref.get();
      assert.equal(spell(read, objects), expected);
      vandalize(read, objects);
    }
    assert.ok(ref.atomicCompareAndSet(value, value));
    range(readings).forEach(() => ref.get());
    assert.equal(spell(ref.set(null), objects), expected);
  });
  checkProperty(t, 1000, property);
});

test("only the way to a mutable part is fresh", (t) => {
  const make = () => ({ list: [{ id: 0 }, { at: new Date(1), tags: ["a"] }], byId: new Map([[2, { id: 2 }]]) });
  using ref = new TransactionalRef(make());
  const [, one, two] = range(3).map(() => ref.get());
  const fresh = (value) => [value, value.list, value.list[1], value.list[1].at, value.byId];
  const frozen = (value) => [value.list[0], value.list[1].tags, value.byId.get(2)];
  fresh(one).forEach((part, index) => t.not(part, fresh(two)[index]));
  frozen(one).forEach((part, index) => t.is(part, frozen(two)[index]));
  t.deepEqual(two, make());
  t.true([two, two.list, two.list[1]].every(Object.isFrozen));
});

test("each reading of a shared object in a value takes its own hold, and the cache takes none", (t) => {
  using ref = new TransactionalRef(null);
  const before = used();
  scoped(() => void ref.set({ plain: { id: 1 }, inner: new TransactionalRef("inside") }));
  const seen = [];
  for (let count = 0; count < 4; count++) {
    scoped(() => {
      seen.push(ref.get().inner);
      t.is(seen[count].get(), "inside");
    });
    t.throws(() => seen[count].get(), { code: "DISPOSED" });
  }
  scoped(() => void ref.set(null));
  t.is(used(), before);
});

/** A list of one string, which takes ten bytes more than its characters. */
const ofSize = (bytes) => new TransactionalRef(["x".repeat(bytes - 10)]);

test("a value of 8 MiB is kept, and a larger one is not", (t) => {
  using largest = ofSize(8 * MEBIBYTE);
  using tooLarge = ofSize(8 * MEBIBYTE + 1);
  const kept = largest.get();
  t.false(tooLarge.get() === tooLarge.get());
  t.true(largest.get() === kept);
});

test("values are kept up to 8 MiB together, and no further", (t) => {
  const refs = range(3).map(() => ofSize(3 * MEBIBYTE));
  const first = refs.map((ref) => ref.get());
  // The newest first, so that a miss cannot push out one that is still to be looked at.
  t.true(refs[2].get() === first[2]);
  t.false(refs[1].get() === first[1] && refs[0].get() === first[0]);
  refs.forEach((ref) => ref.dispose());
});
