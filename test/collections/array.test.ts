import { inspect } from "node:util";
import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { TransactionalRef, atomically } from "@worker-stm/core";
import test from "ava";
import { range, used } from "../support/helpers.js";

const letters = () => TransactionalReferenceArray.from("abcd");

test("a new array is filled with its empty value", (t) => {
  t.deepEqual(new TransactionalReferenceArray(2).toArray(), [null, null]);
  t.deepEqual(new TransactionalReferenceArray(2, { free: true }).toArray(), [{ free: true }, { free: true }]);
  t.deepEqual(new TransactionalReferenceArray(0).toArray(), []);
  t.is(letters().length, 4);
});

test("writes return the previous value, and update the new one", (t) => {
  const array = letters();
  t.is(array.set(0, 1), "a");
  t.is(array.atomicSet(0, 2), 1);
  t.is(
    atomically(() => array.set(0, 3)),
    2,
  );
  t.is(
    atomically(() => array.set(1, 4)),
    "b",
  );
  t.is(
    array.update(0, (number) => number * 10),
    30,
  );
});

for (const [method, first, last, expected] of [
  ["shiftLeft", 1, 2, ["b", "c", null, "d"]],
  ["shiftRight", 1, 2, ["a", null, "b", "c"]],
  ["shiftLeft", 2, 1, ["a", null, "c", "d"]],
  ["shiftRight", 2, 1, ["a", "b", null, "d"]],
]) {
  test(`${method}(${first}, ${last}) gives ${JSON.stringify(expected)}`, (t) => {
    const array = letters();
    array[method](first, last);
    t.deepEqual(array.toArray(), expected);
  });
}

test("shifts and copies move values without encoding them again", (t) => {
  const array = TransactionalReferenceArray.from(range(50).map((index) => `${index}`.repeat(5000)));
  const before = used();
  const copy = array.copyToBiggerArray(60);
  atomically(() => {
    copy.shiftRight(0, 49);
    t.true(used() - before < 10_000);
  });
});

test("a bigger copy is independent, keeps the empty value and sees the transaction's writes", (t) => {
  const array = TransactionalReferenceArray.from([1, 2], "none");
  const copy = atomically(() => {
    array.set(0, 10);
    const bigger = array.copyToBiggerArray(4);
    bigger.set(1, 20);
    return bigger;
  });
  t.deepEqual(copy.toArray(), [10, 20, "none", "none"]);
  t.deepEqual(array.toArray(), [10, 2]);
  copy.shiftRight(0, 1);
  t.deepEqual(copy.toArray(3), ["none", 10, 20]);
  t.true(copy instanceof TransactionalReferenceArray);
});

test("update takes recipes over records, maps, sets and dates", (t) => {
  const array = TransactionalReferenceArray.from([
    { scores: new Map([["a", { n: 1 }]]), tags: new Set([1]), at: new Date(1) },
  ]);
  const result = array.update(0, (draft) => {
    draft.scores.get("a").n++;
    draft.tags.add(2);
    draft.at.setTime(5);
  });
  t.deepEqual(result, { scores: new Map([["a", { n: 2 }]]), tags: new Set([1, 2]), at: new Date(5) });
  t.deepEqual(array.get(0), result);
});

test("a recipe may store part of its draft elsewhere, and its own objects stay unfrozen", (t) => {
  const array = TransactionalReferenceArray.from([{ inner: new Map([[1, 1]]) }, null]);
  const mine = { a: 1 };
  array.update(0, (draft) => {
    array.set(1, draft.inner.set(2, 2));
    draft.mine = mine;
  });
  t.deepEqual(
    array.get(1),
    new Map([
      [1, 1],
      [2, 2],
    ]),
  );
  t.false(Object.isFrozen(mine));
});

test("atomic methods see committed state and survive a rollback", (t) => {
  const array = TransactionalReferenceArray.from([1, 2, 3]);
  const body = () => {
    array.set(0, 10);
    t.is(array.atomicGet(0), 1);
    array.atomicSet(1, 20);
    t.true(array.atomicCompareAndSet(2, 3, 30));
    throw new Error("undo");
  };
  t.throws(() => atomically(body), { message: "undo" });
  t.deepEqual(array.toArray(), [1, 20, 30]);
});

test("an array prints and iterates from one snapshot", (t) => {
  const array = TransactionalReferenceArray.from("abc");
  t.deepEqual(
    [0, 1].map((length) => String(new TransactionalReferenceArray(length))),
    ["[]", "[null]"],
  );
  t.is(`${array}`, "[a, b, c]");
  t.is(JSON.stringify({ array }), '{"array":["a","b","c"]}');
  t.is(inspect(array), "TransactionalReferenceArray [ 'a', 'b', 'c' ]");
  const seen = [];
  for (const letter of array) {
    array.set(2, "changed");
    seen.push(letter);
  }
  t.deepEqual(seen, ["a", "b", "c"]);
  array.set(0, { id: [1, 2] });
  array.set(1, array);
  t.is(String(array), "[{id: [1, 2]}, [Circular], changed]");
  t.regex(inspect(array, { depth: null }), /\[Circular\]/);
});

test("a ref has the same methods less the index", (t) => {
  const ref = new TransactionalRef({ n: 1 });
  t.deepEqual(
    ref.update((draft) => void draft.n++),
    { n: 2 },
  );
  t.deepEqual(ref.set({ n: 3 }), { n: 2 });
  t.false(ref.atomicCompareAndSet({ n: 2 }, 0));
  t.true(ref.atomicCompareAndSet({ n: 3 }, 4));
  t.is(ref.atomicSet(5), 4);
  t.deepEqual([ref.get(), ref.atomicGet(), String(ref), JSON.stringify(ref)], [5, 5, "5", "5"]);
  t.is(new TransactionalRef(undefined).get(), undefined);
});

const withIndex = {
  get: (array, index) => array.get(index),
  set: (array, index) => array.set(index, 1),
  update: (array, index) => array.update(index, () => 1),
  commute: (array, index) => array.commute(index, () => 1),
  atomicGet: (array, index) => array.atomicGet(index),
  atomicSet: (array, index) => array.atomicSet(index, 1),
  atomicCompareAndSet: (array, index) => array.atomicCompareAndSet(index, "a", 1),
};

for (const [name, use] of Object.entries(withIndex)) {
  test(`${name} refuses a bad index and changes nothing`, (t) => {
    const array = letters();
    for (const run of [(action) => action(), atomically]) {
      for (const index of [-1, 4, 1.5, NaN, Infinity, 2 ** 32]) {
        const message = `index ${index} is out of range: it must be an integer from 0 to 3`;
        t.throws(() => run(() => use(array, index)), { instanceOf: RangeError, message });
      }
      for (const index of ["1", null, undefined, 1n, {}, Symbol("index")]) {
        t.throws(() => run(() => use(array, index)), { instanceOf: TypeError, message: /^index must be a number/ });
      }
    }
    t.deepEqual(array.toArray(), [..."abcd"]);
  });
}

test("bad ranges, sizes and lengths are refused and change nothing", (t) => {
  const array = letters();
  const before = used();
  for (const [action, message] of [
    [() => array.shiftLeft(0, 2), /^first 0 .* from 1 to 3$/],
    [() => array.shiftLeft(3, 1), /^last 1 .* from 2 to 3$/],
    [() => array.shiftLeft(1, 4), /^last 4 .* from 0 to 3$/],
    [() => array.shiftRight(4, 3), /^first 4 .* from 0 to 3$/],
    [() => array.shiftRight(0, 3), /^last 3 .* from -1 to 2$/],
    [() => array.toArray(5), /^size 5 .* from 0 to 4$/],
    [() => array.copyToBiggerArray(3), /^length 3 .* from 4 to/],
    [() => new TransactionalReferenceArray(-1), /^length -1 /],
    [() => new TransactionalReferenceArray(1.5), /^length 1.5 /],
    [() => new TransactionalReferenceArray(2 ** 32), /^length 4294967296 /],
  ]) {
    t.throws(action, { instanceOf: RangeError, message });
  }
  for (const action of [
    () => array.shiftLeft("1", 2),
    () => array.shiftRight(1),
    () => array.toArray(null),
    () => array.copyToBiggerArray(),
    () => array.update(0, "recipe"),
    () => new TransactionalReferenceArray("3"),
    () => new TransactionalReferenceArray(3, () => {}),
    () => TransactionalReferenceArray.from(3),
    () => TransactionalReferenceArray.from(["fine", Symbol("bad")]),
  ]) {
    t.throws(action, { instanceOf: TypeError });
  }
  t.deepEqual(array.toArray(), [..."abcd"]);
  t.is(used(), before);
});
