import { inspect } from "node:util";
import { CountDown, DoubleAccumulator, DoubleAdder } from "@worker-stm/atomics";
import { TransactionalRef } from "@worker-stm/core";
import test from "ava";
import fc from "fast-check";
import { sum } from "../support/helpers.js";
import { checkProperty } from "../support/properties.js";
import { runWorkers } from "../support/workers.js";

const add = (left, right) => left + right;

/** A write from inside the operator fails this thread's compare-and-set, as another writer would. */
function moveToAnotherStripe() {
  let calls = 0;
  const accumulator = new DoubleAccumulator((left, right) => {
    if (++calls === 1) accumulator.accumulate(1);
    return left + right;
  }, 0);
  accumulator.accumulate(1);
  accumulator.accumulate(1);
  accumulator.dispose();
}

test("a thread that has met no other writer folds in plain order", (t) => {
  const accumulator = new DoubleAccumulator((left, right) => left - right, 0);
  for (const x of [3, -5, 1]) accumulator.accumulate(x);
  t.is(accumulator.get(), 1);
});

test("an accumulator is a fold from its identity over any stripes, with infinities and NaN", (t) => {
  const operators = fc.constantFrom(["sum", add], ["min", Math.min], ["max", Math.max], [add, add]);
  const double = fc.oneof(
    { weight: 8, arbitrary: fc.integer({ min: -8, max: 8 }).map((n) => n / 4) },
    fc.constantFrom(-0, Infinity, -Infinity, NaN),
  );
  const property = fc.property(operators, double, fc.array(fc.array(double)), ([operator, fold], identity, runs) => {
    const accumulator = new DoubleAccumulator(operator, identity);
    return runs.every((values) => {
      values.forEach((value, at) => {
        if (at % 3 === 2) moveToAnotherStripe();
        accumulator.accumulate(value);
      });
      const expected = values.reduce((left, right) => fold(left, right), identity);
      return Object.is(accumulator.get(), expected) && Object.is(accumulator.getThenReset(), expected);
    });
  });
  checkProperty(t, 300, property);
});

test("they reset and print", (t) => {
  const [adder, minimum] = [new DoubleAdder(), new DoubleAccumulator("min", 5)];
  adder.add(1.5);
  minimum.accumulate(2);
  t.deepEqual(
    [String(adder), inspect(minimum), JSON.stringify([adder, minimum])],
    ["1.5", "DoubleAccumulator 2", "[1.5,2]"],
  );
  adder.reset();
  minimum.reset();
  t.deepEqual([adder.sum(), minimum.get()], [0, 5]);
});

test("named operators travel, a function is supplied again, and the identity counts once", async (t) => {
  const objects = {
    adder: new DoubleAdder(),
    maximum: new DoubleAccumulator("max", -Infinity),
    custom: new DoubleAccumulator(add, 7),
  };
  const unsupplied = await runWorkers(4, "atomics.accumulate", objects, { rounds: 100_000 });
  t.deepEqual(new Set(unsupplied), new Set(["NO_OPERATOR"]));
  t.deepEqual([objects.adder.sum(), objects.maximum.get(), objects.custom.get()], [200_000, 100_003, 400_007]);
});

test("sumThenReset racing with writers, and with itself, loses nothing", async (t) => {
  const [adder, writers] = [new DoubleAdder(), new CountDown(2)];
  const drained = await runWorkers(4, "atomics.addOrDrain", { adder, writers }, { rounds: 3_000_000 });
  t.log(`${sum(drained)} drained during the race`);
  t.is(sum(drained) + adder.sum(), 3_000_000);
});

test("without its function an accumulator says so, still prints, and keeps its value", (t) => {
  const original = new DoubleAccumulator(add, 0);
  original.accumulate(4);
  const ref = new TransactionalRef(original);
  original.dispose();
  t.throws(() => ref.get().getThenReset(), { code: "NO_OPERATOR", message: /withOperator/ });
  t.is(String(ref.get()), "<no operator in this thread>");
  t.is(ref.get().withOperator(add).get(), 4);
});

test("bad arguments are refused and change nothing", (t) => {
  t.throws(() => new DoubleAccumulator("mean", 0), { message: /"sum", "min", "max" or a function/ });
  t.throws(() => new DoubleAccumulator("sum"), { message: /identity must be a number/ });
  t.throws(() => new DoubleAccumulator("sum", 0).withOperator(add), { message: /is "sum", and cannot change/ });
  const adder = new DoubleAdder();
  for (const x of ["1", 1n, undefined]) t.throws(() => adder.add(x), { instanceOf: TypeError, message: /^x must be/ });
  t.is(adder.sum(), 0);
  const broken = new DoubleAccumulator(String, 0);
  t.throws(() => (broken.accumulate(1), broken.get()), { message: /operator's result must be a number/ });
});

test("an operator that throws in getThenReset loses nothing", (t) => {
  let failing = false;
  const accumulator = new DoubleAccumulator((left, right) => (failing ? JSON.parse("") : left + right), 1);
  accumulator.accumulate(2);
  failing = true;
  t.throws(() => accumulator.getThenReset(), { instanceOf: SyntaxError });
  failing = false;
  t.is(accumulator.get(), 3);
});
