import { readFileSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { inspect } from "node:util";
import { CountDown, Gather, SetOnceArray } from "@worker-stm/atomics";
import { DisposedError, TimeoutError, TransactionalRef } from "@worker-stm/core";
import test from "ava";
import { range } from "../support/helpers.js";
import { runWorkers, startWorker } from "../support/workers.js";

const ascending = (numbers) => numbers.toSorted((left, right) => left - right);

test("a slot is set once, to any value", (t) => {
  const slots = new SetOnceArray(5);
  slots.setOnce(3, [1]);
  slots.setOnce(0, null);
  slots.setOnce(1, undefined);
  for (const index of [0, 1, 3]) t.throws(() => slots.setOnce(index, 9), { code: "ALREADY_SET", message: /^Slot \d/ });
  t.throws(() => slots.setOnce(2, () => {}), { instanceOf: TypeError });
  t.throws(() => slots.setOnce(5, 1), { message: /index 5 .* from 0 to 4/ });
  t.throws(() => slots.get(0.5), { instanceOf: RangeError });
  t.throws(() => new SetOnceArray(-1), { instanceOf: RangeError });
  t.deepEqual([slots.get(3), slots.get(2), slots.isSet(1), slots.isSet(2)], [[1], undefined, true, false]);
  t.deepEqual(slots.values(), [null, undefined, [1]]);
  t.deepEqual(slots.toArray(), [null, undefined, undefined, [1], undefined]);
});

test("exactly one setOnce of a slot wins, and its value stays", async (t) => {
  const slots = new SetOnceArray(5000);
  const outcomes = await runWorkers(4, "atomics.setEverySlot", { slots });
  const expected = range(4).map((id) => slots.values().map((value) => (value.id === id ? "accepted" : "ALREADY_SET")));
  t.deepEqual(outcomes, expected);
});

test("a countdown is true once, and stays at zero", (t) => {
  const latch = new CountDown(2);
  t.deepEqual([latch.countDown(), latch.isCountedDown(), String(latch)], [false, false, "1"]);
  t.deepEqual([latch.countDown(), latch.countDown(), latch.fastForward(), latch.count], [true, false, false, 0]);
  const skipped = new CountDown(5);
  t.deepEqual([skipped.fastForward(), skipped.countDown(), skipped.isCountedDown()], [true, false, true]);
  t.notThrows(() => new CountDown(0).wait({ timeout: 0 }));
  for (const Class of [CountDown, Gather]) {
    for (const count of [-1, 1.5, "2", undefined]) t.throws(() => new Class(count), { message: /^count / });
  }
});

test("exactly one countDown or fastForward is true", async (t) => {
  const latches = range(3000).map((index) => new CountDown(1 + (index % 4)));
  t.deepEqual(ascending((await runWorkers(4, "atomics.countDownAll", { latches })).flat()), range(3000));
});

test("waiters in any thread wake at zero, and not before", async (t) => {
  const [latch, gather] = [new CountDown(2), new Gather(2)];
  const workers = range(2).map(() => startWorker("atomics.awaitThenReport", { latch, gather }));
  let opened = false;
  const waiting = latch.waitAsync().then(() => (opened = true));
  latch.countDown();
  await delay(300);
  t.deepEqual([opened, gather.remaining], [false, 2]);
  latch.countDown();
  t.deepEqual(gather.wait(), ["woken", "woken"]);
  await Promise.all([waiting, ...workers.map(({ result }) => result)]);
});

for (const Class of [CountDown, Gather]) {
  test(`a wait on a ${Class.name} ends by timeout, signal or disposal`, async (t) => {
    const subject = new Class(1);
    t.throws(() => subject.wait({ timeout: 5 }), { instanceOf: TimeoutError });
    await t.throwsAsync(subject.waitAsync({ timeout: 5 }), { instanceOf: TimeoutError });
    t.throws(() => subject.wait({ timeOut: 5 }), { message: /Unknown option/ });
    await t.throwsAsync(subject.waitAsync({ signal: 5 }), { message: /AbortSignal/ });

    const controller = new AbortController();
    const aborted = subject.waitAsync({ signal: controller.signal });
    controller.abort(new Error("enough"));
    await t.throwsAsync(aborted, { message: "enough" });

    const orphaned = subject.waitAsync();
    subject.dispose();
    await t.throwsAsync(orphaned, { instanceOf: DisposedError });
  });
}

test("a pending wait keeps its object from being collected", async (t) => {
  const ref = new TransactionalRef(new CountDown(1));
  const waiting = ref.get().waitAsync();
  for (let round = 0; round < 3; round++) await delay(5).then(() => globalThis.gc());
  await delay(5);
  ref.get().countDown();
  await t.notThrowsAsync(waiting);
});

test("a gather gives its values in the order that they came, and takes no more than its count", async (t) => {
  const gather = new Gather(3);
  gather.resolve(null);
  t.throws(() => gather.resolve(() => {}), { instanceOf: TypeError });
  t.is(inspect(gather), "Gather { count: 3, remaining: 2 }");
  const waiting = gather.waitAsync();
  gather.resolve(undefined);
  gather.resolve([3]);
  t.throws(() => gather.resolve(4), { code: "ALREADY_SET", message: /All 3 tasks/ });
  t.throws(() => gather.reject(new Error()), { code: "ALREADY_SET" });
  t.deepEqual(await waiting, [null, undefined, [3]]);
  t.deepEqual(gather.wait(), [null, undefined, [3]]);
  t.deepEqual(new Gather(0).wait(), []);
});

test("a gather has every value from racing workers", async (t) => {
  const gather = new Gather(8000);
  const workers = runWorkers(4, "atomics.report", { gather }, { rounds: 2000 });
  t.deepEqual(ascending((await gather.waitAsync()).map(({ task }) => task)), range(8000));
  await workers;
});

test("a gather reports every failure from racing workers", async (t) => {
  const gather = new Gather(2000);
  const workers = runWorkers(4, "atomics.report", { gather }, { rounds: 500, failing: 5 });
  const { errors } = t.throws(() => gather.wait(), { instanceOf: AggregateError, message: "400 of 2000 tasks failed" });
  t.deepEqual(
    ascending(errors.map(({ task }) => task)),
    range(400).map((n) => n * 5),
  );
  t.true(errors.every(({ name, message, task }) => name === "TaskError" && message === `task ${task}`));
  t.regex(errors[0].stack, /jobs\/atomics\.js/);
  await workers;
});

test("whatever is thrown counts as a failure", (t) => {
  const cycle = new TypeError("cycle");
  cycle.cause = cycle;
  const unreadable = {
    get message() {
      throw new Error();
    },
  };
  const thrown = [
    new RangeError("plain"),
    undefined,
    t.throws(() => readFileSync(new URL("missing", import.meta.url))),
    t.throws(() => Buffer.alloc("text")),
    AbortSignal.abort().reason,
    new AggregateError([new TimeoutError()], "outer", { cause: new DisposedError("inner") }),
    cycle,
    Symbol(),
    unreadable,
  ];
  const gather = new Gather(thrown.length);
  for (const error of thrown) gather.reject(error);
  const { errors } = t.throws(() => gather.wait(), { instanceOf: AggregateError });
  t.deepEqual(errors.slice(0, 2), thrown.slice(0, 2));
  t.deepEqual([errors[2].code, errors[3].code, errors[4].name], ["ENOENT", "ERR_INVALID_ARG_TYPE", "AbortError"]);
  t.deepEqual([errors[5].errors[0].code, errors[5].cause.message], ["TIMEOUT", "inner"]);
  t.deepEqual(
    errors.slice(6).map(({ message }) => message),
    ["cycle", "A symbol was thrown", "A failure was reported, but its details could not be stored"],
  );
});
