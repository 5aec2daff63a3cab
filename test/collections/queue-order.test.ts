import { setImmediate as nextTurn } from "node:timers/promises";
import { TransactionalQueue, TransactionalSemaphore } from "@worker-stm/arrays";
import { atomically } from "@worker-stm/core";
import test from "ava";
import fc from "fast-check";
import { range } from "../support/helpers.js";
import { effort, seed } from "../support/properties.js";

const outcomesOf = async (calls) => (await Promise.allSettled(calls)).map(({ value, reason }) => value ?? reason?.name);

test("a later putAsync does not overtake one that waits", async (t) => {
  using queue = new TransactionalQueue(1);
  const puts = [queue.putAsync("a"), queue.putAsync("b")];
  const first = queue.take();
  puts.push(queue.putAsync("c"));
  t.deepEqual([first, await queue.takeAsync(), await queue.takeAsync()], ["a", "b", "c"]);
  await Promise.all(puts);
});

test("with nobody ahead, a call takes effect before it returns", (t) => {
  using queue = new TransactionalQueue(3);
  for (const value of range(3)) void queue.putAsync(value);
  void queue.takeAsync();
  t.deepEqual(queue.toArray(), [1, 2]);
});

const permits = {
  queue: (queue = new TransactionalQueue(1)) => [() => queue.takeAsync(), () => queue.put("permit")],
  semaphore: (semaphore = new TransactionalSemaphore(0)) => [() => semaphore.acquireAsync(), () => semaphore.release()],
};
for (const [name, create] of Object.entries(permits)) {
  test(`two tasks that share a ${name}'s one permit, and ask again at once, alternate`, async (t) => {
    const [acquire, release] = create();
    let turns = "";
    const task = async (letter) => {
      for (let round = 0; round < 5; round++) {
        await acquire();
        turns += letter;
        await nextTurn();
        release();
      }
    };
    release();
    await Promise.all([task("a"), task("b")]);
    t.is(turns, "ababababab");
  });
}

test("a small acquireAsync waits behind a large one, and goes on when that gives up", async (t) => {
  using semaphore = new TransactionalSemaphore(2);
  const controller = new AbortController();
  const calls = [semaphore.acquireAsync(3, { signal: controller.signal }), semaphore.acquireAsync(1)];
  await nextTurn();
  t.is(semaphore.available, 2);
  controller.abort();
  t.deepEqual([await outcomesOf(calls), semaphore.available], [["AbortError", undefined], 1]);
});

test("1,000 pending takes, fed one item a turn, make two attempts each", async (t) => {
  let attempts = 0;
  class Counted extends TransactionalQueue {
    take() {
      attempts++;
      return super.take();
    }
  }
  using queue = new Counted(1000);
  const takes = range(1000).map(() => queue.takeAsync());
  for (const item of range(1000)) {
    queue.put(item);
    await takes[item];
  }
  t.deepEqual([await Promise.all(takes), attempts], [range(1000), 2000]);
});

test("a call in line times out or aborts by itself, and its bad options are refused at once", async (t) => {
  using queue = new TransactionalQueue(2);
  const [first, controller] = [queue.takeAsync(), new AbortController()];
  const leavers = [{ timeout: 1 }, { signal: controller.signal }, { timeout: -1 }, { wait: 1 }].map((options) =>
    queue.takeAsync(options),
  );
  const last = queue.takeAsync();
  atomically(() => controller.abort());
  t.deepEqual(await outcomesOf(leavers), ["TimeoutError", "AbortError", "RangeError", "TypeError"]);
  t.throws(() => atomically(() => void queue.takeAsync()), { code: "IN_TRANSACTION" });
  queue.put("a");
  queue.put("b");
  t.deepEqual([await first, await last], ["a", "b"]);
});

test("a call with no time to wait is served if there is enough for those ahead too", async (t) => {
  using queue = new TransactionalQueue(3);
  const takes = [queue.takeAsync(), queue.takeAsync()];
  for (const item of "abc") queue.put(item);
  takes.push(queue.takeAsync({ timeout: 0 }), queue.takeAsync({ timeout: 0 }));
  t.deepEqual(await outcomesOf(takes), ["a", "b", "c", "TimeoutError"]);
});

test("disposing a queue ends every call in its line", async (t) => {
  const queue = TransactionalQueue.unbounded();
  const takes = range(3).map(() => queue.takeAsync());
  await nextTurn();
  queue.dispose();
  t.deepEqual(await outcomesOf(takes), Array(3).fill("DisposedError"));
});

test("whichever calls time out or abort, the puts that succeed go to the takes that do, in order", async (t) => {
  const step = fc.tuple(fc.constantFrom("put", "take", "abort", "turn"), fc.constantFrom(undefined, 0, 1), fc.nat());
  const property = fc.asyncProperty(fc.array(step, { maxLength: 40, size: "max" }), async (steps) => {
    using queue = new TransactionalQueue(2);
    const [puts, takes, controllers] = [[], [], []];
    const lost = () => [];
    for (const [index, [action, timeout, pick]] of steps.entries()) {
      const options = { timeout, signal: (controllers[index] = new AbortController()).signal };
      if (action === "put") puts.push(queue.putAsync(index, options).then(() => index, lost));
      else if (action === "take") takes.push(queue.takeAsync(options).catch(lost));
      else if (action === "abort") controllers[pick % controllers.length].abort();
      else await nextTurn();
    }
    queue.close();
    const [put, taken] = [await Promise.all(puts), await Promise.all(takes)];
    t.deepEqual([...taken.flat(), ...queue], put.flat());
  });
  t.log(`seed ${seed}`);
  await fc.assert(property, { seed, numRuns: 200 * effort });
});
