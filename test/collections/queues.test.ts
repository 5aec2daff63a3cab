import { inspect } from "node:util";
import {
  TransactionalArrayList,
  TransactionalPriorityQueue,
  TransactionalPubSub,
  TransactionalQueue,
  TransactionalSemaphore,
} from "@worker-stm/arrays";
import { TransactionalRef, atomically, scoped } from "@worker-stm/core";
import test from "ava";
import { range, used } from "../support/helpers.js";

const closed = { code: "CLOSED" };

/** Each gives `[what is added to, what is taken from, how to add]`. */
const kinds = {
  "a bounded queue": (queue = new TransactionalQueue(8)) => [queue, queue, (value) => queue.put(value)],
  "an unbounded queue": (queue = TransactionalQueue.unbounded()) => [queue, queue, (value) => queue.put(value)],
  "a priority queue": (queue = new TransactionalPriorityQueue()) => [queue, queue, (value) => queue.put(value, 0)],
  "a subscription": (hub = new TransactionalPubSub(8)) => [hub, hub.subscribe(), (value) => hub.publish(value)],
};

for (const [kind, create] of Object.entries(kinds)) {
  /** Nothing is left to the collector, which would change the memory in use under a later test. */
  function createFor(t) {
    const [sink, source, add] = create();
    t.teardown(() => [sink, source].forEach((object) => object.dispose()));
    return [sink, source, add];
  }

  test(`${kind}: for await gives what is left after close, and then ends`, async (t) => {
    const [sink, source, add] = createFor(t);
    [1, undefined, { a: 2 }].forEach((value) => add(value));
    sink.close();
    sink.close();
    const seen = [];
    for await (const value of source) seen.push(value);
    t.deepEqual([seen, sink.closed, source.closed, source.poll()], [[1, undefined, { a: 2 }], true, true, undefined]);
    t.throws(() => add(3), closed);
    t.throws(() => source.take(), closed);
    await t.throwsAsync(source.takeAsync(), closed);
  });

  test(`${kind}: leaving for await early takes nothing extra, even with a step pending`, async (t) => {
    const [, source, add] = createFor(t);
    range(3).forEach((value) => add(value));
    for await (const value of source) if (value === 1) break;
    t.deepEqual([source.poll(), source.poll()], [2, undefined]);

    const iterator = source[Symbol.asyncIterator]();
    const pending = iterator.next();
    add("kept");
    await iterator.return();
    t.deepEqual([(await pending).done, (await iterator.next()).done, source.poll()], [true, true, "kept"]);
  });

  test(`${kind}: a getter in a value may use it`, (t) => {
    const [sink, source, add] = createFor(t);
    add({
      get last() {
        return (range(3).forEach((value) => add(value)), true);
      },
    });
    const closing = {
      get late() {
        return sink.close();
      },
    };
    t.throws(() => add(closing), closed);
    t.deepEqual([source.toJSON(), sink.closed], [[0, 1, 2, { last: true }], false]);
  });

  test(`${kind}: one made by a branch that is undone, or in a scope, leaves nothing behind`, (t) => {
    const before = used();
    t.throws(() => atomically(() => (create()[2]("value"), JSON.parse("{"))), { instanceOf: SyntaxError });
    scoped(() => create()[2](new TransactionalRef("value")));
    t.is(used(), before);
  });
}

test("a priority queue stays in order when a getter reorders it during a put", (t) => {
  using queue = new TransactionalPriorityQueue();
  range(100).forEach((rank) => queue.put({ rank }, rank));
  const value = {
    get rank() {
      return (range(20).forEach(() => queue.poll()), 100);
    },
  };
  queue.put(value, 100);
  t.deepEqual(
    range(81).map(() => queue.poll().rank),
    range(101).slice(20),
  );
});

test("close refuses pending puts, which leave nothing behind", async (t) => {
  using queue = new TransactionalQueue(1);
  queue.put("kept");
  const pending = [queue.putAsync("a"), queue.putAsync("b")];
  queue.close();
  t.throws(() => queue.offer("c"), closed);
  await Promise.all(pending.map((put) => t.throwsAsync(put, closed)));
  t.deepEqual(queue.drain(), ["kept"]);
});

test("bad priorities, capacities, counts and indexes get clear errors and change nothing", async (t) => {
  using queue = new TransactionalPriorityQueue();
  using hub = new TransactionalPubSub(1);
  using subscription = hub.subscribe();
  using semaphore = new TransactionalSemaphore(1);
  using list = TransactionalArrayList.from([1, 2]);
  const before = used();
  const refusals = [
    [() => queue.put("a"), TypeError, "priority must be a number, but is undefined"],
    [() => queue.put("a", 1n), TypeError, "priority must be a number, but is 1n"],
    [() => queue.put("a", NaN), RangeError, /^priority NaN is out of range/],
    [() => queue.put(Symbol(), 1), TypeError, /symbol/],
    [() => queue.drain(0.5), RangeError, /^max 0.5 is out of range/],
    [() => hub.publish({ run() {} }), TypeError, /function/],
    [() => new TransactionalPubSub(0), RangeError, /^capacity 0 is out of range/],
    [() => new TransactionalSemaphore(), TypeError, /^permits must be a number/],
    [() => new TransactionalSemaphore(-1), RangeError, /^permits -1 is out of range/],
    [() => semaphore.acquire({ timeout: 1 }), TypeError, "count must be a number, but is an object"],
    [() => semaphore.tryAcquire(0.5), RangeError, /^count 0.5 is out of range/],
    [() => semaphore.release(Number.MAX_SAFE_INTEGER), RangeError, /^count \d+ is out of range/],
    [() => list.at("0"), TypeError, /^index must be a number/],
    [() => list.slice(0, NaN), RangeError, /^end NaN is out of range/],
    [() => list.splice(0, 1.5), RangeError, /^deleteCount 1.5 is out of range/],
    [() => list.splice(0, 1, "a", Symbol()), TypeError, /symbol/],
  ];
  const tryAll = () => refusals.forEach(([action, instanceOf, message]) => t.throws(action, { instanceOf, message }));
  tryAll();
  atomically(tryAll);
  await t.throwsAsync(semaphore.acquireAsync(-1), { instanceOf: RangeError });
  await t.throwsAsync(semaphore.withPermit("task"), { instanceOf: TypeError });
  t.deepEqual([queue.size, subscription.toJSON(), semaphore.available, [...list], used()], [0, [], 1, [1, 2], before]);
});

test("they print their contents", (t) => {
  using queue = new TransactionalPriorityQueue();
  using hub = new TransactionalPubSub(2);
  using semaphore = new TransactionalSemaphore(3);
  queue.put("later", 2);
  queue.put("sooner", 1);
  hub.publish("before");
  using subscription = hub.subscribe();
  hub.publish("after");
  t.deepEqual(
    [queue, hub, subscription, semaphore].map((object) => inspect(object)),
    [
      "TransactionalPriorityQueue [ 'sooner', 'later' ]",
      "TransactionalPubSub { capacity: 2, published: 2, closed: false }",
      "TransactionalSubscription [ 'after' ]",
      "TransactionalSemaphore { available: 3 }",
    ],
  );
});

test("a subscription outlives its publisher's wrapper, and the other way round", (t) => {
  const hub = new TransactionalPubSub(2);
  const dropped = hub.subscribe();
  using kept = hub.subscribe();
  dropped.poll();
  dropped.dispose();
  hub.publish("news");
  hub.dispose();
  t.is(kept.take(), "news");
});

test("withPermit gives the task's outcome, and the permit back either way", async (t) => {
  using semaphore = new TransactionalSemaphore(1);
  t.is(await semaphore.withPermit(async () => semaphore.available), 0);
  await t.throwsAsync(
    semaphore.withPermit(() => JSON.parse("{")),
    { instanceOf: SyntaxError },
  );
  semaphore.acquire();
  await t.throwsAsync(semaphore.withPermit(t.fail, { timeout: 0 }), { code: "TIMEOUT" });
  t.is(semaphore.available, 0);
});

test("a subclass's put and take see the async calls, with a plain value that stays owned", async (t) => {
  class Stamped extends TransactionalQueue {
    put(value) {
      super.put({ ...value, seen: value.ref.get() });
    }
    take() {
      return { ...super.take(), taken: true };
    }
  }
  t.true(scoped(() => Stamped.unbounded() instanceof Stamped));
  using queue = new Stamped(1);
  const before = used();
  const values = ["first", "second"].map((name) => ({ ref: new TransactionalRef(name) }));
  const puts = values.map((value) => queue.putAsync(value));
  for (const value of values) value.ref = value.ref.dispose();
  for (const name of ["first", "second"]) {
    const { ref, ...rest } = await queue.takeAsync();
    t.deepEqual([ref.get(), rest], [name, { seen: name, taken: true }]);
    ref.dispose();
  }
  await Promise.all(puts);
  t.is(used(), before);
});

test("a subclass that overrides closed does not disturb the queue", (t) => {
  class Gated extends TransactionalQueue {
    get closed() {
      return true;
    }
  }
  using queue = new Gated(1);
  t.true(queue.offer(1));
  t.is(queue.take(), 1);
  t.throws(() => queue.take({ timeout: 0 }), { code: "TIMEOUT" });
});

for (const capacity of [3000, Infinity]) {
  test(`a long drain of a queue of ${capacity} logs few cells, and frees the values`, (t) => {
    using queue = capacity === Infinity ? TransactionalQueue.unbounded() : new TransactionalQueue(capacity);
    const before = used();
    range(2000).forEach((item) => queue.put(`item ${item}`));
    // What a producer's commit can spoil is the log, and its length is what each such commit makes the drain recheck.
    const { heap } = queue.cells.hold;
    const { kernel } = heap;
    let longestLog = 0;
    heap.kernel = {
      ...kernel,
      commit: () => ((longestLog = Math.max(longestLog, kernel.loggedCount())), kernel.commit()),
    };
    const drained = queue.drain();
    heap.kernel = kernel;
    t.deepEqual([drained, used()], [range(2000).map((item) => `item ${item}`), before]);
    t.true(longestLog > 0 && longestLog < 300, `${longestLog} cells were logged`);
  });
}

test("a subclass can keep a closed of its own", (t) => {
  class Flagged extends TransactionalQueue {
    constructor() {
      super(1);
      this.closed = "mine";
    }
  }
  const queue = new Flagged();
  t.deepEqual([queue.closed, queue.offer(1), new TransactionalQueue(1).closed], ["mine", true, false]);
});

test("putAsync in a transaction names a call that users know", (t) => {
  using queue = new TransactionalQueue(2);
  t.throws(() => atomically(() => void queue.putAsync({})), { code: "IN_TRANSACTION", message: /^atomicallyAsync/ });
});

test("a closed queue still counts, lists and drains what is left, and a close that is undone leaves it open", (t) => {
  for (const count of [0, 1, 1000]) {
    for (const queue of [new TransactionalQueue(1001), TransactionalQueue.unbounded()]) {
      const values = Array.from({ length: count }, (_, index) => index);
      t.throws(() => atomically(() => (queue.close(), queue.put(0))), closed);
      values.forEach((value) => queue.put(value));
      queue.close();
      queue.close();
      t.throws(() => queue.offer(0), closed);
      t.deepEqual([queue.size, queue.toArray(), queue.drain(), queue.size], [count, values, values, 0]);
      t.throws(() => queue.put(0), closed);
    }
  }
});
