import { inspect } from "node:util";
import {
  AtomicMarkableReference,
  AtomicReference,
  AtomicStampedReference,
  CopyOnWriteArray,
} from "@worker-stm/atomics";
import { DisposedError } from "@worker-stm/core";
import test from "ava";
import { range, sum, used } from "../support/helpers.js";
import { runWorkers, startWorker } from "../support/workers.js";

const concat = (items, item) => [...items, item];

for (const [kind, make] of Object.entries({
  reference: (value) => new AtomicReference(value),
  field: (value) => new AtomicReference({ other: 1, value }).field("value"),
})) {
  test(`a ${kind} has every member, stores by copy and compares by value`, (t) => {
    const original = { a: 1, b: 2 };
    const subject = make(original);
    original.a = 9;
    t.false(subject.compareAndSet(original, "no"));
    t.true(subject.compareAndSet({ b: 2, a: 1 }, NaN));
    t.deepEqual([subject.weakCompareAndSet(0, 1), subject.weakCompareAndSet(NaN, undefined)], [false, true]);
    t.is(subject.getAndSet("text"), undefined);
    subject.set(null);
    t.is(subject.get(), null);
    subject.lazySet([]);
    t.deepEqual(
      subject.getAndUpdate((items) => concat(items, 1)),
      [],
    );
    t.deepEqual(
      subject.updateAndGet((items) => concat(items, 2)),
      [1, 2],
    );
    t.deepEqual(subject.getAndAccumulate(3, concat), [1, 2]);
    t.deepEqual(subject.accumulateAndGet(4, concat), [1, 2, 3, 4]);
    t.true(Object.isFrozen(subject.get()));
  });

  test(`a ${kind}'s update is repeated after another write, and a failed one changes nothing`, (t) => {
    const subject = make(new Map([["a", 1]]));
    let calls = 0;
    subject.updateAndGet((map) => {
      if (++calls === 1) subject.set(new Map([["b", 2]]));
      return map.set("c", 3);
    });
    const before = used();
    t.throws(() => subject.updateAndGet(() => JSON.parse("")), { instanceOf: SyntaxError });
    t.throws(() => subject.set({ onSave() {} }), { instanceOf: TypeError, message: /\.onSave is a function/ });
    t.throws(() => subject.getAndUpdate(5), { message: /update must be a function/ });
    t.throws(() => subject.getAndAccumulate(5), { message: /accumulate must be a function/ });
    t.deepEqual([calls, [...subject.get().keys()], used()], [2, ["b", "c"], before]);
  });
}

test("a reference starts as null, and prints its value", (t) => {
  t.deepEqual([new AtomicReference().get(), new AtomicReference(undefined).get()], [null, undefined]);
  const reference = new AtomicReference({ a: [1] });
  t.deepEqual([String(reference), inspect(reference)], ["{a: [1]}", "AtomicReference { a: [ 1 ] }"]);
  t.is(JSON.stringify(reference), '{"a":[1]}');
});

test("a field is an own property of a plain record, and the rest of the record is kept", (t) => {
  const reference = new AtomicReference({ a: 1, b: 2 });
  t.is(reference.field("toString").get(), undefined);
  reference.field("__proto__").set({ c: 3 });
  reference.field("a").set(5);
  t.is(JSON.stringify(reference), '{"a":5,"b":2,"__proto__":{"c":3}}');
  reference.set(Object.create(null));
  reference.field("a").set(1);
  t.is(Object.getPrototypeOf(reference.get()), null);
  for (const value of [null, 5, [1], new Map()]) {
    reference.set(value);
    t.throws(() => reference.field("a").set(1), { instanceOf: TypeError, message: /no field "a"/ });
    t.deepEqual(reference.get(), value);
  }
  t.throws(() => reference.field(1), { message: /name must be a string/ });
});

test("a reference that is disposed by its own update, or by a getter, is not written", (t) => {
  const before = used();
  for (const write of [
    (reference, spoil) => reference.updateAndGet(spoil),
    (reference, spoil) => reference.set(Object.defineProperty({}, "a", { get: spoil, enumerable: true })),
  ]) {
    const reference = new AtomicReference(0);
    let successor;
    const spoil = () => (reference.dispose(), (successor = new AtomicReference(0)), "written");
    t.throws(() => write(reference, spoil), { instanceOf: DisposedError });
    t.is(successor.get(), 0);
    successor.dispose();
  }
  t.is(used(), before);
});

test("a value that goes A, B, A fails a stamped compare-and-set and passes a plain one", async (t) => {
  const [plain, stamped] = [new AtomicReference("A"), new AtomicStampedReference("A", 0)];
  const [value, stamp] = stamped.get();
  t.deepEqual(await startWorker("atomics.goAndComeBack", { plain, stamped }).result, [true, true]);
  t.true(plain.compareAndSet(value, "C"));
  t.false(stamped.compareAndSet(value, "C", stamp, stamp + 1));
  t.deepEqual(stamped.get(), ["A", 2]);
});

for (const [Class, getTag, attemptTag, [first, second], wrongTags] of [
  [AtomicStampedReference, "getStamp", "attemptStamp", [0, -5], [0.5, NaN, "1", undefined]],
  [AtomicMarkableReference, "isMarked", "attemptMark", [false, true], [0, "true", undefined]],
]) {
  test(`${Class.name} changes its value and tag together`, (t) => {
    const reference = new Class({ id: 1 }, first);
    t.false(reference.compareAndSet({ id: 2 }, "no", first, second));
    t.false(reference.compareAndSet({ id: 1 }, "no", second, second));
    t.true(reference.compareAndSet({ id: 1 }, "yes", first, second));
    t.deepEqual([reference.getReference(), reference[getTag]()], ["yes", second]);
    t.deepEqual([reference[attemptTag]("no", first), reference[getTag]()], [false, second]);
    t.deepEqual([reference[attemptTag]("yes", first), reference.get()], [true, ["yes", first]]);
    reference.set(null, second);
    for (const tag of wrongTags) {
      t.throws(() => new Class(null, tag), { message: /^(stamp|mark) / });
      t.throws(() => reference.set(1, tag), { message: /^(stamp|mark) / });
      t.throws(() => reference[attemptTag](null, tag), { message: /^(stamp|mark) / });
      t.throws(() => reference.compareAndSet(null, 1, second, tag), { message: /^(stamp|mark) / });
      t.throws(() => reference.compareAndSet(null, 1, tag, first), { message: /^expected(Stamp|Mark) / });
    }
    t.is(String(reference), `[null, ${second}]`);
  });
}

test("racing workers lose no update to a reference, a field, a tag or a list", async (t) => {
  const objects = {
    plain: new AtomicReference(0n),
    record: new AtomicReference({ common: 0, own0: 0, own1: 0, own2: 0 }),
    stamped: new AtomicStampedReference(0, 0),
    markable: new AtomicMarkableReference(0, true),
    list: new CopyOnWriteArray(),
  };
  const added = await runWorkers(3, "atomics.countInReferences", objects, { rounds: 5001 });
  t.is(objects.plain.get(), 15_003n);
  t.deepEqual(objects.record.get(), { common: 15_003, own0: 5001, own1: 5001, own2: 5001 });
  t.deepEqual(
    [objects.stamped.get(), objects.markable.get()],
    [
      [15_003, 30_006],
      [15_003, false],
    ],
  );
  t.deepEqual([sum(added), objects.list.toArray()], [100, range(100)]);
});

test("a copy-on-write array adds, removes and sorts by value", (t) => {
  const list = new CopyOnWriteArray([{ id: 1 }, NaN, 3]);
  list.add(NaN);
  list.add([4]);
  t.deepEqual([list.addIfAbsent({ id: 1 }), list.addIfAbsent(undefined), list.length], [false, true, 6]);
  t.deepEqual(
    [list.remove({ id: 1 }), list.remove({ id: 1 }), list.removeAll(NaN), list.removeAll(7)],
    [true, false, 2, 0],
  );
  t.deepEqual([list.get(1), list.get(), String(list)], [[4], [3, [4], undefined], "[3, [4], undefined]"]);
  for (const index of [3, -1, undefined]) t.throws(() => list.get(index), { message: /^index/ });

  list.set([10, 9, 100]);
  list.sort();
  t.deepEqual(list.toArray(), [10, 100, 9]);
  const byTens = (left, right) => Math.floor(left / 10) - Math.floor(right / 10);
  list.sort(byTens);
  t.deepEqual(
    [15, 0, -5, 200].map((item) => list.addSorted(item, byTens)),
    [2, 1, 0, 6],
  );
  t.deepEqual(list.getAndSet(new Set("ab")), [-5, 9, 0, 10, 15, 100, 200]);
  t.deepEqual([list.compareAndSet(["b", "a"], []), list.compareAndSet(["a", "b"], ["c", "d"])], [false, true]);
  t.throws(() => list.set(5), { message: /values must be iterable/ });
  t.throws(() => list.add(Symbol()), { instanceOf: TypeError });

  const iterator = list[Symbol.iterator]();
  list.clear();
  t.deepEqual([[...iterator], list.toArray()], [["c", "d"], []]);
});

test("the previous value is returned as it was, even if the function edits its argument", (t) => {
  for (const reference of [new AtomicReference(new Set()), new AtomicReference({ tags: new Set() }).field("tags")]) {
    t.deepEqual(
      reference.getAndUpdate((tags) => tags.add(1)),
      new Set(),
    );
    t.deepEqual(
      reference.getAndAccumulate(2, (tags, tag) => tags.add(tag)),
      new Set([1]),
    );
    t.deepEqual(reference.get(), new Set([1, 2]));
  }
});
