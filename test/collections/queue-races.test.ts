import { setImmediate as nextTurn } from "node:timers/promises";
import {
  TransactionalPriorityQueue,
  TransactionalPubSub,
  TransactionalQueue,
  TransactionalSemaphore,
} from "@worker-stm/arrays";
import { TransactionalRef, atomically } from "@worker-stm/core";
import test from "ava";
import { ascending, range, used } from "../support/helpers.js";
import { runWorkers, sharedInts, startWorker, until } from "../support/workers.js";

const queues = {
  "a bounded queue": (capacity) => new TransactionalQueue(capacity),
  "an unbounded queue": () => TransactionalQueue.unbounded(),
  "a priority queue": () => new TransactionalPriorityQueue(),
};

for (const [kind, create] of Object.entries(queues)) {
  test(`closing ${kind} amid producers and consumers loses nothing and repeats nothing`, async (t) => {
    using queue = create(4);
    const started = sharedInts(1);
    const added = runWorkers(2, "queues.addUntilClosed", { queue }, { started });
    const taken = runWorkers(3, "queues.takeAll", { source: queue }, { started });
    await until(() => Atomics.load(started, 0) === 5);
    const own = [];
    while (own.length < 200) own.push(await queue.takeAsync());
    queue.close();
    t.is([...own, ...(await taken).flat()].sort().join(), (await added).flat().sort().join());
  });
}

test("one close of each wakes every kind of sleeper in every thread", async (t) => {
  const [hub, full, started] = [new TransactionalPubSub(1), new TransactionalQueue(1), sharedInts(1)];
  const empties = Object.values(queues).map((create) => create(1));
  full.put("kept");
  const sleepers = [
    runWorkers(2, "queues.addUntilClosed", { queue: full }, { started }),
    ...[...empties, hub.subscribe()].map((source) => runWorkers(3, "queues.takeAll", { source }, { started })),
  ];
  await until(() => Atomics.load(started, 0) === 14);
  atomically(() => [hub, full, ...empties].forEach((closable) => closable.close()));
  t.deepEqual([(await Promise.all(sleepers)).flat(), full.toArray()], [Array(14).fill([]), ["kept"]]);
});

for (const kind of ["an unbounded queue", "a priority queue"]) {
  for (const byDrain of [false, true]) {
    test(`${kind} gives memory back as it is ${byDrain ? "drained" : "polled"}, in a worker that never yields`, async (t) => {
      using queue = queues[kind]();
      const job = startWorker("queues.fillAndEmpty", { queue }, { count: 50_000, byDrain });
      const { full, tenth, empty, size } = await job.result;
      t.true(full > 2_000_000 && tenth < full / 7, `${tenth} bytes of ${full}`);
      t.true(empty < 8192, `${empty} bytes are left`);
      t.is(size, 0);
    });
  }
}

test("a sleeping producer keeps only the block that it last used", async (t) => {
  using queue = TransactionalQueue.unbounded();
  const steps = sharedInts(2);
  range(500).forEach((item) => queue.put(item));
  const sleeper = startWorker("queues.putOneAndSleep", { queue }, { steps });
  await until(() => Atomics.load(steps, 0));
  const before = used();
  range(20_000).forEach((item) => queue.put(item));
  t.is(queue.drain().length, 20_501);
  await nextTurn();
  t.true(used() <= before);
  await sleeper.stop();
});

for (const kind of ["a bounded queue", "an unbounded queue"]) {
  test(`long drains of ${kind} race a producer and each other, and each takes a whole run to the end`, async (t) => {
    using queue = queues[kind](5000);
    const producer = startWorker("queues.putPairs", { queue }, { from: 0 });
    const consumers = runWorkers(3, "queues.drainOrPoll", { queue });
    await until(() => queue.peek() > 200_000);
    queue.close();
    const batches = (await consumers).flat();
    t.true(batches.some((batch) => batch.length >= 600));
    t.true(batches.every((batch) => batch.length % 2 === 0 && batch.every((item, at) => item === batch[0] + at)));
    t.is(ascending(batches.flat()).join(), range(await producer.result).join());
  });
}

test("workers that poll one priority queue each get their share in order, ties included", async (t) => {
  using queue = new TransactionalPriorityQueue();
  const [COUNT, LEVELS] = [60_000, 50];
  // A value is its own place in the right order.
  const values = range(COUNT).map((arrival) => ((arrival * 31) % LEVELS) * COUNT + arrival);
  for (const value of values) queue.put(value, Math.floor(value / COUNT));
  const shares = await runWorkers(3, "queues.pollAll", { queue });
  for (const share of shares) t.is(share.join(), ascending(share).join());
  t.is(ascending(shares.flat()).join(), ascending(values).join());
});

test("a publisher outruns live and dead subscribers, and each value is received or counted as missed", async (t) => {
  using hub = new TransactionalPubSub(64);
  const subscriptions = range(3).map(() => hub.subscribe());
  const [victim, ...readers] = subscriptions.map((subscription) =>
    startWorker("queues.countReceived", { subscription }),
  );
  hub.publish({ sequence: 0 });
  await until(() => subscriptions.every((subscription) => subscription.peek() === undefined));
  for (let sequence = 1; sequence < 100_000; sequence++) {
    if (sequence === 1000) void victim.stop();
    hub.publish({ sequence });
  }
  hub.close();
  for (const { result } of readers) t.deepEqual(await result, { total: 100_000, last: 99_999, isOrdered: true });
  await victim.result;
});

test("a semaphore admits no more threads than it has permits", async (t) => {
  using semaphore = new TransactionalSemaphore(2);
  const most = await runWorkers(4, "queues.usePermits", { semaphore }, { inside: sharedInts(1), rounds: 20_000 });
  t.true(Math.max(...most) <= 2);
  t.is(semaphore.available, 2);
});

test("terminating workers that move tokens between all of them leaves each whole", async (t) => {
  const TOKENS = 1500;
  const objects = {
    bounded: new TransactionalQueue(100),
    unbounded: TransactionalQueue.unbounded(),
    ranked: new TransactionalPriorityQueue(),
    permits: new TransactionalSemaphore(0),
    news: new TransactionalPubSub(16),
    moves: new TransactionalRef(0),
  };
  const { bounded, unbounded, ranked, permits, news, moves } = objects;
  for (const id of range(TOKENS)) unbounded.put({ id, rank: id % 17 });
  using subscription = news.subscribe();
  const signals = { progress: sharedInts(2), stop: sharedInts(1) };
  const survivor = startWorker("queues.circulate", objects, { id: 0, ...signals });
  for (let round = 0; round < 20; round++) {
    const from = [...signals.progress];
    const victim = startWorker("queues.circulate", objects, { id: 1, ...signals });
    await until(() => from.every((count, id) => Atomics.load(signals.progress, id) > count + 2));
    await victim.stop();
    const state = atomically(() => ({
      ids: [...bounded, ...unbounded, ...ranked].map(({ id }) => id),
      permits: permits.available - ranked.size,
      news: subscription.missed + subscription.toJSON().length - moves.get(),
    }));
    t.deepEqual({ ...state, ids: ascending(state.ids).join() }, { ids: range(TOKENS).join(), permits: 0, news: 0 });
  }
  Atomics.store(signals.stop, 0, 1);
  await survivor.result;
  const ranks = range(ranked.size).map(() => ranked.poll().rank);
  t.deepEqual(ranks, ascending(ranks));
});
