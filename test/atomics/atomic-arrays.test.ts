import { inspect } from "node:util";
import { AtomicByteArray, AtomicDoubleArray, AtomicIntegerArray, AtomicLongArray } from "@worker-stm/atomics";
import { DisposedError, HeapFullError, TransactionalRef, stats } from "@worker-stm/core";
import test from "ava";
import fc from "fast-check";
import { range, sum, used } from "../support/helpers.js";
import { checkProperty } from "../support/properties.js";
import { runWorkers } from "../support/workers.js";

const integers = fc.oneof(
  fc.integer({ min: -2, max: 2 }),
  fc.constantFrom(127, -128, 2 ** 31 - 1),
  fc.maxSafeInteger(),
);
const longs = fc.oneof(fc.bigInt(-2n, 2n), fc.constant(2n ** 63n - 1n), fc.bigInt(-(2n ** 70n), 2n ** 70n));
const doubles = fc.oneof(fc.constantFrom(0, -0, NaN, Infinity, -Infinity, 0.5), fc.double());

const KINDS = [
  { Class: AtomicByteArray, Model: Int8Array, of: Number, element: integers },
  { Class: AtomicIntegerArray, Model: Int32Array, of: Number, element: integers },
  { Class: AtomicLongArray, Model: BigInt64Array, of: BigInt, element: longs },
  { Class: AtomicDoubleArray, Model: Float64Array, of: Number, element: doubles },
];

const add = (left, right) => left + right;

test("the worked values", (t) => {
  const array = new AtomicLongArray([1n, 2n, 3n, 4n, 5n]);
  t.is(array.getAndAccumulate(4, 5n, add), 5n);
  t.deepEqual(array.toArray(), [1n, 2n, 3n, 4n, 10n]);
  t.is(new AtomicIntegerArray([11, 17, 19, 23, 31]).addAndGet(3, 5), 28);
});

for (const { Class, Model, of, element } of KINDS) {
  const wrap = (value) => Model.of(value)[0];

  /** For each method: its arguments after the index, the next value, and which value it returns. */
  const methods = (old, x, y) => ({
    get: [[], old, "old"],
    set: [[x], x],
    lazySet: [[x], x],
    getAndSet: [[x], x, "old"],
    compareAndSet: [[x, y], Object.is(old, wrap(x)) ? y : old, "matched"],
    getAndAdd: [[x], old + wrap(x), "old"],
    addAndGet: [[x], old + wrap(x), "new"],
    getAndIncrement: [[], old + of(1), "old"],
    incrementAndGet: [[], old + of(1), "new"],
    getAndDecrement: [[], old - of(1), "old"],
    decrementAndGet: [[], old - of(1), "new"],
    getAndUpdate: [[(value) => x - value], x - old, "old"],
    updateAndGet: [[(value) => x - value], x - old, "new"],
    getAndAccumulate: [[x, (value, by) => value - by], old - x, "old"],
    accumulateAndGet: [[x, (value, by) => value - by], old - x, "new"],
  });

  test(`${Class.name} agrees with a ${Model.name}, wrapping included`, (t) => {
    const name = fc.constantFrom(...Object.keys(methods(of(0), of(0), of(0))));
    const calls = fc.array(fc.tuple(name, fc.nat(2), element, element), { maxLength: 60, size: "max" });
    const property = fc.property(fc.tuple(element, element, element), calls, (values, calls) => {
      const [array, model] = [new Class(values), Model.from(values)];
      for (const [name, index, x, y] of calls) {
        const old = model[index];
        const [parameters, next, returns] = methods(old, x, y)[name];
        model[index] = next;
        const expected = { old, new: model[index], matched: Object.is(old, wrap(x)) }[returns];
        if (!Object.is(array[name](index, ...parameters), expected)) return false;
        if (!array.toArray().every((value, at) => Object.is(value, model[at]))) return false;
      }
      array.dispose();
    });
    checkProperty(t, 200, property);
  });

  test(`${Class.name} loses none of 10 workers' 10,000 increments, and leaves the neighbours alone`, async (t) => {
    // The even elements start at the top of the range, so that they wrap.
    const top = { Int8Array: 127, Int32Array: 2 ** 31 - 1, BigInt64Array: 2n ** 63n - 1n }[Model.name] ?? 0.5;
    const initial = range(8).map((index) => (index % 2 === 0 ? top : of(-7)));
    const array = new Class(initial);
    const counts = await runWorkers(10, "atomics.incrementAtRandom", { array }, { rounds: 10_000 });
    t.is(sum(counts.flat()), 100_000);
    t.deepEqual(
      array.toArray(),
      initial.map((value, index) => wrap(value + of(sum(counts.map((worker) => worker[index]))))),
    );
  });

  test(`${Class.name} is packed, zeroed in reused memory, and freed`, (t) => {
    const before = used();
    for (const length of [0, 5, 1000, 100_000]) {
      new Class(new Model(length).fill(of(-1))).dispose();
      const array = new Class(length);
      t.true(used() - before <= length * Model.BYTES_PER_ELEMENT + 16_500);
      t.deepEqual(Model.from(array), new Model(length));
      array.dispose();
    }
    t.is(used(), before);
  });

  test(`${Class.name} refuses a wrong index, length or element, and changes nothing`, (t) => {
    const array = new Class([of(1), of(2)]);
    const before = used();
    const table = Object.entries(methods(of(1), of(1), of(1)));
    for (const [name, [parameters]] of table) {
      for (const index of [-1, 2, 0.5, NaN, 2 ** 32]) {
        t.throws(() => array[name](index, ...parameters), { instanceOf: RangeError, message: /index .* from 0 to 1/ });
      }
      for (const index of ["0", 0n, undefined])
        t.throws(() => array[name](index, ...parameters), { name: "TypeError" });
    }

    const otherType = of === BigInt ? 1 : 1n;
    const wrong = [otherType, "1", null, undefined, { valueOf: () => t.fail() }].map((value) => [value, "TypeError"]);
    if (element === integers) wrong.push([0.5, "RangeError"], [NaN, "RangeError"], [Infinity, "RangeError"]);
    for (const [value, name] of wrong) {
      for (const [method, [parameters]] of table) {
        parameters.forEach((parameter, at) => {
          const spoilt = parameters.with(at, typeof parameter === "function" ? () => value : value);
          t.throws(() => array[method](0, ...spoilt), { name, message: /must be an? (integer|number|bigint), but is/ });
        });
      }
      t.throws(() => new Class([of(1), value]), { name, message: /^values\[1\] must be/ });
    }
    t.throws(() => array.updateAndGet(0, 1), { message: /update must be a function/ });
    for (const length of [-1, 1.5, NaN, 2 ** 40]) t.throws(() => new Class(length), { message: /^length .* range/ });
    for (const source of ["12", 2n, undefined, null, { length: 2 }])
      t.throws(() => new Class(source), { name: "TypeError" });
    t.deepEqual(array.toArray(), [of(1), of(2)]);
    t.is(used(), before);
  });

  test(`${Class.name} is not touched once disposed, even by an update that disposed it`, (t) => {
    const array = new Class([of(0)]);
    let successor;
    const disposeMidway = () => {
      array.dispose();
      successor = new Class([of(0)]);
      return of(9);
    };
    t.throws(() => array.updateAndGet(0, disposeMidway), { instanceOf: DisposedError });
    for (const [name, [parameters]] of Object.entries(methods(of(0), of(1), of(1)))) {
      t.throws(() => array[name](0, ...parameters), { instanceOf: DisposedError });
    }
    for (const use of [() => array.length, () => [...array], () => array.cursor()]) t.throws(use, { code: "DISPOSED" });
    t.is(successor.get(0), of(0));
  });
}

test("an array too large for the heap is refused", (t) => {
  t.throws(() => new AtomicLongArray(stats().heapBytes / 2), { instanceOf: HeapFullError });
});

test("arrays print, iterate and copy from any iterable", (t) => {
  const array = new AtomicIntegerArray(new Set([1, 2, 3]));
  t.is(String(array), "[1, 2, 3]");
  t.is(String(new AtomicLongArray(0)), "[]");
  t.is(inspect(new AtomicLongArray([1n])), "AtomicLongArray [ 1n ]");
  t.is(JSON.stringify(array), "[1,2,3]");
  t.deepEqual([...new AtomicDoubleArray(array)], [1, 2, 3]);
});

test("workers adding partial results get the exact sum", async (t) => {
  const sums = new AtomicDoubleArray(2);
  await runWorkers(4, "atomics.addPartials", { sums }, { rounds: 400_000 });
  t.deepEqual(sums.toArray(), [200_000 * 6.5, 200_000 * 6.5]);
});

test("a double or a long is never torn", async (t) => {
  for (const [Class, patterns] of [
    [AtomicDoubleArray, [Math.PI, -Math.E * 1e100]],
    [AtomicLongArray, [0x1111_1111_2222_2222n, -0x3333_3333_4444_4444n]],
  ]) {
    const array = new Class(1);
    t.deepEqual(await runWorkers(2, "atomics.writePatterns", { array }, { patterns, rounds: 500_000 }), [0, 0]);
  }
});

test("NaNs of any bits are one NaN, and cannot make an update loop for ever", async (t) => {
  const array = new AtomicDoubleArray([NaN, Infinity]);
  t.deepEqual(await runWorkers(2, "atomics.updateNaNs", { array }, { rounds: 50_000 }), [true, true]);
  // The processor's own NaN has other bits than the constant.
  array.addAndGet(1, -Infinity);
  t.true(array.compareAndSet(1, NaN, 0));
  t.false(array.compareAndSet(1, -0, 1));
});

test("an array built from values is seen whole by a thread that receives it through a cell", async (t) => {
  const mailbox = new TransactionalRef(null);
  t.deepEqual(await runWorkers(2, "atomics.passArrays", { mailbox }, { rounds: 1000 }), [0, 0]);
});

test("a cursor walks both ways, and writes to the element that it last returned", (t) => {
  const array = new AtomicIntegerArray([10, 20, 30]);
  const cursor = array.cursor(1);
  t.throws(() => cursor.set(1), { instanceOf: RangeError, message: /Call next\(\) or previous\(\) first/ });
  t.deepEqual([cursor.index, cursor.hasPrevious(), cursor.next(), cursor.index], [1, true, 20, 2]);
  t.is(cursor.getAndSet(21), 20);
  t.is(
    cursor.getAndSet((value) => value + 1),
    21,
  );
  t.is(
    cursor.setAndGet((value) => value + 1),
    23,
  );
  t.deepEqual([cursor.compareAndSet(0, 1), cursor.compareAndSet(23, 24)], [false, true]);
  t.deepEqual([cursor.compareAndSet((v) => v < 0, 1), cursor.compareAndSet((v) => v > 0, 25)], [false, true]);
  t.throws(() => cursor.compareAndSet(() => false, 0.5), { instanceOf: RangeError });
  t.deepEqual([cursor.next(), cursor.hasNext()], [30, false]);
  t.throws(() => cursor.next(), { instanceOf: RangeError, message: /hasNext/ });
  cursor.set(31);
  t.deepEqual([cursor.previous(), cursor.previous(), cursor.previous(), cursor.hasPrevious()], [31, 25, 10, false]);
  t.throws(() => cursor.previous(), { instanceOf: RangeError, message: /hasPrevious/ });
  cursor.lazySet(11);
  t.deepEqual(array.toArray(), [11, 25, 31]);
  t.throws(() => array.cursor(4), { message: /start 4 .* from 0 to 3/ });
});

test("a cursor's predicate is asked again if the element changes under it", (t) => {
  const array = new AtomicIntegerArray([1]);
  const cursor = array.cursor();
  cursor.next();
  const asked = [];
  t.true(cursor.compareAndSet((value) => (array.set(0, 2), asked.push(value)), 9));
  t.deepEqual([asked, array.get(0)], [[1, 2], 9]);
});
