import { getEventListeners } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { TransactionalQueue, TransactionalReferenceArray } from "@worker-stm/arrays";
import {
  DisposedError,
  TimeoutError,
  TransactionalRef,
  atomically,
  atomicallyAsync,
  check,
  orElse,
  retry,
  watch,
} from "@worker-stm/core";
import test from "ava";
import { range, runScript, used } from "../support/helpers.js";
import { runWorkers, sharedInts, startWorker, until } from "../support/workers.js";

const timedOut = { instanceOf: TimeoutError, code: "TIMEOUT" };

test("a commit between a body's read and its retry makes it rerun, not sleep", async (t) => {
  const [ref, steps] = [new TransactionalRef(0), sharedInts(2)];
  const { result } = startWorker("waiting.retryAfterCommit", { ref }, { steps });
  await until(() => Atomics.load(steps, 0));
  ref.set(1);
  Atomics.store(steps, 1, 1);
  Atomics.notify(steps, 1);
  t.is(await result, 2);
});

// Sleepers recheck four times a second, which would hide a lost wake-up in a single wait.
// Here each one lost costs that long, and the rounds would outlast the test run.
for (const job of ["pingPong", "pingPongAsync"]) {
  test(`${job}: writes wake a sleeper 20,000 times in a row`, async (t) => {
    const turn = new TransactionalRef(0);
    await runWorkers(2, `waiting.${job}`, { turn }, { rounds: 20_000 });
    t.is(turn.get(), 20_000);
  });
}

for (const changed of ["first", "second"]) {
  test(`when both orElse branches retry, a change to the ${changed} one's cell wakes it, and no other does`, async (t) => {
    const refs = { first: new TransactionalRef(null), second: new TransactionalRef(null) };
    const [bystander, attempts] = [new TransactionalRef(0), sharedInts(1)];
    const { result } = startWorker("waiting.takeEither", refs, { attempts });
    await until(() => Atomics.load(attempts, 0));
    for (let count = 0; count < 50_000; count++) bystander.set(count);
    await delay(600);
    t.is(Atomics.load(attempts, 0), 1);
    refs[changed].set("prize");
    t.is(await result, "prize");
  });
}

test("a write made before an orElse survives its first branch being undone", (t) => {
  const array = TransactionalReferenceArray.from([0, 0]);
  const result = atomically(() => {
    array.set(0, "before");
    return orElse(
      () => (array.set(0, "undone"), array.set(1, "undone"), retry()),
      () => orElse(retry, retry),
      () => array.toArray(),
    );
  });
  t.deepEqual(
    [result, array.toArray()],
    [
      ["before", 0],
      ["before", 0],
    ],
  );
});

test("an error in a branch is not a retry", (t) => {
  t.throws(
    () =>
      orElse(
        () => JSON.parse("{"),
        () => "fallback",
      ),
    { instanceOf: SyntaxError },
  );
  for (const branches of [[], [() => 1, async () => 2], [() => 1, 2]])
    t.throws(() => orElse(...branches), { instanceOf: TypeError });
});

test("a body that catches the retry signal is still put to sleep", (t) => {
  const ref = new TransactionalRef(0);
  const swallow = () => (ref.set(1), t.throws(retry), "swallowed");
  t.throws(() => atomically(swallow, { timeout: 10 }), timedOut);
  t.is(
    orElse(swallow, () => "next"),
    "next",
  );
  t.is(ref.get(), 0);
});

test("a retry that could never wake is an error", (t) => {
  const ref = new TransactionalRef(0);
  for (const body of [retry, () => check(ref.atomicGet()), () => check(new TransactionalRef(0).get())]) {
    t.throws(() => atomically(body), { code: "NOTHING_READ" });
  }
  t.throws(retry, { code: "NO_TRANSACTION" });
  t.throws(() => check(true), { code: "NO_TRANSACTION" });
});

test("a timeout comes no sooner than asked, and commits nothing", async (t) => {
  const ref = new TransactionalRef(0);
  const body = () => (ref.set(1), retry());
  const start = performance.now();
  t.throws(() => atomically(body, { timeout: 30 }), timedOut);
  await t.throwsAsync(atomicallyAsync(body, { timeout: 30 }), timedOut);
  t.throws(() => atomically(() => ref.waitUntil(Boolean, { timeout: 30 })), timedOut);
  t.true(performance.now() - start >= 90);
  t.is(
    atomically(() => ref.get(), { timeout: 0 }),
    0,
  );
});

test("the timeout of a branch that was passed over does not end the transaction", (t) => {
  const [queue, ref] = [new TransactionalQueue(1), new TransactionalRef(0)];
  const result = atomically(() => {
    const seen = orElse(
      () => queue.take({ timeout: 0 }),
      () => ref.set(-1),
    );
    if (seen < 2) ref.atomicSet(seen + 1);
    check(seen !== 1);
    return seen;
  });
  t.is(result, 2);
});

test("a sleeper uses no CPU to speak of", async (t) => {
  const array = new TransactionalReferenceArray(100, 0);
  const body = () => check(array.toArray().includes(1));
  const before = process.cpuUsage();
  t.throws(() => atomically(body, { timeout: 1000 }), timedOut);
  await t.throwsAsync(atomicallyAsync(body, { timeout: 1000 }), timedOut);
  const { user, system } = process.cpuUsage(before);
  t.true(user + system < 200_000, "a spinning sleeper would use two million microseconds");
});

test("an abort rejects with its reason, before or during the wait", async (t) => {
  const ref = new TransactionalRef(0);
  const reason = new Error("enough");
  await t.throwsAsync(
    atomicallyAsync(() => ref.set(1), { signal: AbortSignal.abort(reason) }),
    { is: reason },
  );
  const controller = new AbortController();
  const pending = atomicallyAsync(() => (check(ref.get() === 2), ref.set(3)), { signal: controller.signal });
  ref.set(2);
  controller.abort(reason);
  await t.throwsAsync(pending, { is: reason });
  t.is(ref.get(), 2);
});

test("atomicallyAsync refuses bad arguments, and a call from a body", async (t) => {
  await t.throwsAsync(
    atomicallyAsync(async () => {}),
    { instanceOf: TypeError },
  );
  await t.throwsAsync(
    atomicallyAsync(() => {}, { signal: new AbortController() }),
    { instanceOf: TypeError },
  );
  t.throws(() => atomically(() => void atomicallyAsync(() => {})), { code: "IN_TRANSACTION" });
});

test("100,000 cancelled and 100,000 timed-out waiters take nothing and leave nothing behind", async (t) => {
  const queue = new TransactionalQueue(1);
  const { signal } = new AbortController();
  // Not the default reason: Node keeps its DOMExceptions in a table that grows by megabytes.
  const cancelled = { name: "cancelled" };
  const endings = { cancelled: 0, TimeoutError: 0 };
  async function endWaiters(count) {
    const controllers = range(count).map(() => new AbortController());
    const waiters = controllers.flatMap((own) => [
      queue.takeAsync({ signal: own.signal }),
      queue.takeAsync({ timeout: 2 }),
    ]);
    waiters.push(queue.takeAsync({ signal, timeout: 1 }));
    for (const controller of controllers) controller.abort(cancelled);
    for (const { reason } of await Promise.allSettled(waiters)) endings[reason.name]++;
  }
  const measure = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  const timers = () => process.getActiveResourcesInfo().filter((name) => name === "Timeout").length;
  const before = { shared: used(), javaScript: measure(), timers: timers() };
  for (let batch = 0; batch < 200; batch++) await endWaiters(500);
  t.deepEqual(endings, { cancelled: 100_000, TimeoutError: 100_200 });
  t.deepEqual([getEventListeners(signal, "abort").length, timers()], [0, before.timers]);
  t.true(used() <= before.shared);
  const growth = measure() - before.javaScript;
  t.log(`${growth} more bytes of JavaScript heap`);
  t.true(growth < 4_000_000, "20 bytes a waiter");
  queue.put("untouched");
  await delay(10);
  t.is(queue.poll(), "untouched");
});

test("disposing an object ends this thread's waits on it", async (t) => {
  const queue = new TransactionalQueue(1);
  const pending = queue.takeAsync();
  queue.dispose();
  await t.throwsAsync(pending, { instanceOf: DisposedError });
});

for (const pending of ["atomicallyAsync", "watch"]) {
  test(`a script whose only work is ${pending} lives until a worker commits, then exits`, async (t) => {
    t.is(await runScript("support/scripts/stays-alive.js", pending), "committed");
  });
}

test("a thread that may not block is told to use atomicallyAsync, which works without waitAsync", async (t) => {
  t.is(await runScript("support/scripts/no-blocking.js"), "CANNOT_BLOCK true\n2");
});

test("watch reports the first result later, then changes only, until stopped", async (t) => {
  const array = TransactionalReferenceArray.from([1, 1]);
  const seen = [];
  let selections = 0;
  const stop = watch(
    () => (selections++, { odd: array.get(0) % 2 }),
    ({ odd }) => seen.push(odd),
  );
  t.deepEqual(seen, []);
  await until(() => seen.length === 1);
  array.set(0, 3);
  await until(() => selections === 2);
  array.set(1, 2);
  await delay(20);
  array.atomicSet(0, 4);
  await until(() => seen.length === 2);
  array.set(0, 5);
  stop();
  await delay(20);
  t.deepEqual([seen, selections], [[1, 0], 3]);
});

test("watch may skip a worker's states, but keeps their order and never skips the last", async (t) => {
  const array = TransactionalReferenceArray.from([0]);
  const seen = [];
  const stop = watch(
    () => array.get(0),
    (value) => seen.push(value),
  );
  await startWorker("waiting.countTo", { array }, { index: 0, limit: 300_000 }).result;
  await until(() => seen.at(-1) === 300_000);
  stop();
  t.true(seen.every((value, index) => index === 0 || value > seen[index - 1]));
});

test("an error in a selector or a listener ends the watch and is reported", async (t) => {
  const ref = new TransactionalRef(0);
  const errorOf = (selector, listener) => new Promise((onError) => watch(selector, listener, { onError }));
  t.regex(
    (
      await errorOf(
        () => ref.set(1),
        () => {},
      )
    ).message,
    /must only read/,
  );
  t.true(
    (await errorOf(
      () => ref.get(),
      () => JSON.parse("{"),
    )) instanceof SyntaxError,
  );
  t.is(ref.get(), 0);
  t.true(
    (await errorOf(
      () => ref.get(),
      () => ref.dispose(),
    )) instanceof DisposedError,
  );
  t.throws(() => watch(() => 1), { instanceOf: TypeError });
});

test("a nested timeout counts from when that call begins to wait", async (t) => {
  const [gate, queue] = [new TransactionalRef(false), new TransactionalQueue(1)];
  let attempts = 0;
  const taken = atomicallyAsync(() => {
    check(gate.get());
    // The item comes as soon as the first attempt to take it has failed.
    if (attempts++ === 0) queueMicrotask(() => queue.put("item"));
    return queue.take({ timeout: 1000 });
  });
  await delay(1100);
  gate.set(true);
  t.is(await taken, "item");
});

test("check refuses a function, which would always pass", (t) => {
  t.throws(() => atomically(() => check(() => false)), { instanceOf: TypeError, message: /not a function/ });
});
