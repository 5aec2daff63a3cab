// Seeded random input for the codec and for `attach`.

import assert from "node:assert/strict";
import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { TransactionalRef, atomically, attach, equalTo, hashValue, share } from "@worker-stm/core";
import test from "ava";
import fc from "fast-check";
import { arbitraryRecord, arbitraryValue } from "../support/arbitrary-values.js";
import { range, used } from "../support/helpers.js";
import { checkProperty, effort, seed } from "../support/properties.js";
import { reversed, spell, vandalize } from "../support/value-model.js";
import { startWorker } from "../support/workers.js";

const objects = range(3).map((index) => new TransactionalRef(index));
const anyValue = arbitraryValue(objects);
const assertAlike = (actual, expected) => assert.equal(spell(actual, objects), spell(expected, objects));

test("a value comes back exactly, whatever is done to an earlier result, and its memory is freed", (t) => {
  using ref = new TransactionalRef(null);
  const before = used();
  const property = fc.property(anyValue, (value) => {
    ref.set(value);
    vandalize(ref.get(), objects);
    assertAlike(atomically(ref.get.bind(ref)), value);
    assertAlike(ref.set(null), value);
  });
  checkProperty(t, 3000, property);
  t.is(used(), before);
});

test("a record that is cached as it is written is the same as one that is decoded", (t) => {
  using ref = new TransactionalRef({ read: true });
  const property = fc.property(fc.oneof(arbitraryRecord, anyValue), (value) => {
    // After a read, the first write is cached and the second is not.
    ref.get();
    using pair = TransactionalReferenceArray.from([value, value]);
    const [written, decoded] = pair;
    assert.equal(Object.isFrozen(written), Object.isFrozen(decoded));
    assertAlike([written, decoded], [value, value]);
    vandalize(written, objects);
    assertAlike(pair.get(0), value);
  });
  checkProperty(t, 2000, property);
});

test("an update returns what its cell then gives, and nothing of the recipe's own", (t) => {
  using ref = new TransactionalRef(null);
  const property = fc.property(fc.oneof(arbitraryRecord, anyValue), fc.boolean(), (value, isNested) => {
    fc.pre(value !== undefined);
    ref.set({ read: true });
    const update = () => ref.update(() => value);
    const updated = isNested ? atomically(update) : update();
    assertAlike([updated, ref.get()], [value, value]);
    assert.equal(Object.isFrozen(updated), Object.isFrozen(ref.get()));
    assert.ok(Object(value) !== value || objects.includes(value) || updated !== value);
  });
  checkProperty(t, 1000, property);
});

test("another thread reads the same values", async (t) => {
  t.log(`seed ${seed}`);
  const values = fc.sample(anyValue, { seed, numRuns: 1000 * effort });
  using array = TransactionalReferenceArray.from(values);
  const expected = values.map((value) => spell(value, objects));
  const actual = await startWorker("values.spellAll", { array, objects }).result;
  t.is(
    expected.findIndex((text, index) => text !== actual[index]),
    -1,
  );
});

test("an update changes only what its recipe does, and a draft is stored as it stands", (t) => {
  using ref = new TransactionalRef(null);
  using copy = new TransactionalRef(null);
  const property = fc.property(anyValue, anyValue, (kept, added) => {
    ref.set({ kept, list: [kept], map: new Map([[0, kept]]) });
    const updated = ref.update((draft) => {
      draft.list.push(added);
      draft.map.set(1, added);
      copy.set(draft);
    });
    const expected = { kept, list: [kept, added], map: new Map([kept, added].entries()) };
    assertAlike(updated, expected);
    assertAlike(copy.get(), expected);
  });
  checkProperty(t, 500, property);
});

test("values that are large for having parts more than once come back exactly", (t) => {
  using ref = new TransactionalRef(null);
  const property = fc.property(anyValue, fc.nat(1_200_000), fc.nat(3), (part, padding, doublings) => {
    let value = [part, "x".repeat(300)];
    for (let count = 0; count < doublings; count++) value = new Set([{ value }, [value]]);
    value = ["y".repeat(padding), value, value];
    ref.set(value);
    assertAlike(ref.get(), value);
    assert.ok(ref.atomicCompareAndSet(reversed(value), null));
  });
  checkProperty(t, 60, property);
});

test("equality agrees with a model, and equal values hash alike", (t) => {
  const pool = fc.array(anyValue, { minLength: 2, maxLength: 3 });
  const property = fc.property(pool, fc.nat(2 ** 32 - 1), ([first, second, third], hashSeed) => {
    const values = [first, second, [first, second], [second, first], new Set([first, second]), new Set([first, third])];
    const spelt = values.map((value) => spell(value, objects, true));
    for (const [index, value] of values.entries()) {
      const twin = reversed(value);
      assert.equal(hashValue(twin, hashSeed), hashValue(value, hashSeed));
      assert.deepEqual(
        values.map(equalTo(twin)),
        spelt.map((text) => text === spelt[index]),
      );
    }
  });
  checkProperty(t, 500, property);
});

/** Each puts a value into a container behind another, and gives the step to it. */
const WRAPPERS = [
  (value, other) => [[other, value], "[1]"],
  (value, other) => [Object.assign([other], { 5: value }), "[5]"],
  (value, other) => [{ other, key: value }, ".key"],
  (value, other) => [{ __proto__: null, other, "a b": value }, '["a b"]'],
  (value, other) => [new Map([other, value].entries()), ".get(1)"],
  (value, other) => [new Map([[value, other]]), ".keys()[0]"],
  (value, other) => [new Set([[other], value]), ".values()[1]"],
  (value) => [new Error("", { cause: value }), ".cause"],
];

test("a part that no cell can hold is refused by its path, wherever it is, changing nothing", (t) => {
  using ref = new TransactionalRef("kept");
  const before = used();
  const misfit = fc.constantFrom(() => {}, Symbol(), new WeakSet(), new URL("a:b"), Object(1n), new (class {})());
  const layers = fc.array(fc.tuple(fc.constantFrom(...WRAPPERS), anyValue), { maxLength: 5 });
  const property = fc.property(misfit, layers, (value, wrappers) => {
    let path = "";
    for (const [wrap, other] of wrappers) {
      const [container, step] = wrap(value, other);
      [value, path] = [container, step + path];
    }
    for (const use of [() => ref.set(value), () => equalTo(value), () => hashValue(value)]) {
      assert.throws(use, (error) => error instanceof TypeError && error.message.startsWith(`value${path} is `));
    }
  });
  checkProperty(t, 500, property);
  t.is(ref.get(), "kept");
  t.is(used(), before);
});

const { shape: anyShape } = fc.letrec((tie) => ({
  shape: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...objects),
    fc.array(tie("shape"), { maxLength: 3 }),
    fc.array(fc.tuple(fc.constantFrom("a", "b", "__proto__", "items"), tie("shape"))).map(Object.fromEntries),
  ),
}));

/** Every property in a handle, as its owner and key. */
function placesIn(node) {
  if (!Array.isArray(node) && node?.constructor !== Object) return [];
  return Object.keys(node).flatMap((key) => [[node, key], ...placesIn(node[key])]);
}

const junk = fc.oneof(
  fc.anything({ maxDepth: 1, withBigInt: true }),
  fc.constantFrom(0, 1, 2).map((pages) => new WebAssembly.Memory({ initial: pages, maximum: 2, shared: pages < 2 })),
);

/** Each damages one place, given another and some junk. */
const DAMAGE = [
  ([owner, key]) => delete owner[key],
  ([owner, key], _, value) => (owner[key] = value),
  ([owner, key], [other, otherKey]) => (owner[key] = other[otherKey]),
  ([owner], [, otherKey], value) => (owner[otherKey] = value),
  ([owner, key], [, otherKey]) => typeof owner[key] === "number" && (owner[key] ^= 1 << otherKey.length),
  ([owner]) => Array.isArray(owner) && owner.reverse(),
  ([owner]) => Array.isArray(owner) && owner.pop(),
];

test("a damaged handle is refused, unless it still gives just what was shared", (t) => {
  const before = used();
  const outcomes = { refused: 0, harmless: 0 };
  const blows = fc.array(fc.tuple(fc.constantFrom(...DAMAGE), fc.nat(), fc.nat(), junk), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(anyShape, blows, (shape, damage) => {
    const { workerStm } = structuredClone(share(shape));
    const handle = { workerStm };
    assertAlike(attach(handle), shape);
    const places = placesIn(workerStm);
    const partChecksums = places.flatMap(([owner, key]) =>
      key === "checksum" && owner !== workerStm ? owner[key] : [],
    );
    for (const [strike, here, there, value] of damage) {
      strike(places[here % places.length], places[there % places.length], value);
    }
    // A root that has taken on both the contents and the checksum of a part is a good handle to that part.
    fc.pre(!partChecksums.includes(workerStm.checksum));
    let attached;
    try {
      attached = attach(handle);
    } catch (error) {
      assert.match(error.message, /^The handle (is damaged at value|has lost its memory|has heap layout)|is a cycle/);
      return void outcomes.refused++;
    }
    assertAlike(attached, shape);
    outcomes.harmless++;
  });
  checkProperty(t, 4000, property);
  t.log(outcomes);
  t.true(outcomes.refused > 1000 * effort);
  t.deepEqual([objects.map((ref) => ref.get()), used()], [range(3), before]);
});
