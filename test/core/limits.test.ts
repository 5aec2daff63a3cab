// What is within a limit works, and what is past it is refused.

import { TransactionalQueue, TransactionalReferenceArray } from "@worker-stm/arrays";
import { TransactionalRef, atomically, attach, equalTo, share } from "@worker-stm/core";
import test from "ava";
import { range, runScriptWith, used } from "../support/helpers.js";
import { effort } from "../support/properties.js";
import { runWorkers, startWorker } from "../support/workers.js";

const MEBIBYTE = 2 ** 20;
const tooLarge = { instanceOf: RangeError, message: /too large for a cell/ };
const nest = (wrap, depth, value) => (depth === 0 ? value : nest(wrap, depth - 1, wrap(value)));

test("a small graph that expands past a limit is refused by every call, in little time and memory", async (t) => {
  const { refused, unrefused, kept, peakBytes } = JSON.parse(
    await runScriptWith(["--max-old-space-size=64"], "support/scripts/refusals.js"),
  );
  t.log(`${refused} refusals, with ${Math.round(peakBytes / MEBIBYTE)} MiB resident at most`);
  t.deepEqual({ refused, unrefused, kept }, { refused: 126, unrefused: [], kept: true });
  // Buffers are outside the cap on old space.
  t.true(peakBytes < 200 * MEBIBYTE);
});

test("values of every kind may be 1,000 deep and no deeper", (t) => {
  using ref = new TransactionalRef(null);
  for (const wrap of [
    (value) => [value],
    (value) => ({ value }),
    (value) => new Map([[0, value]]),
    (value) => new Set([value, 0]),
    (value) => new Error("", { cause: value }),
  ]) {
    const deepest = nest(wrap, 1000, 1);
    ref.set(deepest);
    t.true(equalTo(deepest)(ref.get()));
    t.false(equalTo(nest(wrap, 1000, 2))(ref.get()));
    t.notThrows(() => String(ref));
    t.throws(() => ref.set(wrap(deepest)), { instanceOf: RangeError, message: /more than 1000 deep/ });
  }
});

test("a value may have 256 MiB and no more", (t) => {
  const header = 6;
  const bytes = new Uint8Array(256 * MEBIBYTE - header + 1).fill(1, -2);
  t.throws(() => new TransactionalRef(bytes), tooLarge);
  t.throws(() => new TransactionalRef(Array(2 ** 31)), tooLarge);
  t.throws(() => new TransactionalRef([Array(2e8), Array(2e8)]), tooLarge);
  using ref = new TransactionalRef(bytes.subarray(1));
  t.is(Buffer.compare(ref.get(), bytes.subarray(1)), 0);
});

test("an array in a value may have more items than an engine can list keys for", (t) => {
  const flags = [];
  while (flags.length <= 2 ** 24) flags.push(flags.length % 3 === 0);
  using ref = new TransactionalRef(flags);
  const copy = ref.get();
  t.true(copy.length === flags.length && copy.every((flag, index) => flag === flags[index]));
  const labelled = Object.assign(flags.slice(0, 2 ** 20 + 1), { label: 1 });
  t.throws(() => ref.set(labelled), { instanceOf: TypeError, message: /^value\.label is an extra property/ });
});

test("what is shared may be 100 deep and no deeper", (t) => {
  using ref = new TransactionalRef(0);
  const wrap = (value) => ({ value });
  const attached = attach(structuredClone(share(nest(wrap, 100, ref))));
  t.is(
    nest(({ value }) => value, 100, attached),
    ref,
  );
  t.throws(() => share(nest(wrap, 101, ref)), { instanceOf: RangeError, message: /more than 100 deep/ });
});

test("a long text is whole, with an object that recurs shown each time", (t) => {
  const numbers = range(5000);
  using inner = TransactionalReferenceArray.from(numbers);
  using outer = TransactionalReferenceArray.from([inner, 1, inner, inner, 2]);
  const text = `[${numbers.join(", ")}]`;
  t.true(String(outer) === `[${text}, 1, ${text}, ${text}, 2]`);
});

test("lengths past their limits are refused", (t) => {
  t.throws(() => new TransactionalReferenceArray(100_000_001), { instanceOf: RangeError, message: /to 100000000$/ });
  t.throws(() => new TransactionalQueue(25_000_001), { instanceOf: RangeError, message: /to 25000000$/ });
});

test("one transaction writes a million cells, all or none, and another thread never sees a part", async (t) => {
  using array = new TransactionalReferenceArray(1_000_000, 0);
  const reader = startWorker("memory.compareEnds", { array }, { last: 3 });
  const writeAll = (value) => {
    for (let index = 0; index < array.length; index++) array.set(index, index % 10 === 5 ? `${value}` : value);
  };
  for (const value of [1, 2, 3]) atomically(() => writeAll(value));
  t.is(await reader.result, 0);
  const before = used();
  t.throws(() => atomically(() => (writeAll(4), array.get(-1))), { instanceOf: RangeError });
  t.true(array.toArray().every((value, index) => value === (index % 10 === 5 ? "3" : 3)));
  t.is(used(), before);
});

const THREADS = Math.min(40 * effort, 300);

test(`${THREADS} threads at once all sleep and are woken in their turns`, async (t) => {
  using turn = new TransactionalRef(0);
  await runWorkers(THREADS, "memory.takeTurn", { turn });
  t.is(turn.get(), THREADS);
});
