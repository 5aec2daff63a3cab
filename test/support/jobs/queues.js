import { atomically, orElse, stats } from "@worker-stm/core";
import { outcome, pause, randomSource } from "../helpers.js";

const add = (queue, value, priority = 0) => ("capacity" in queue ? queue.put(value) : queue.put(value, priority));

/** Takes until the end, in one of three ways. Counts itself in `started` just before its first wait. */
export async function takeAll({ source, id, started }) {
  const taken = [];
  Atomics.add(started, 0, 1);
  if (id % 3 === 0) {
    for await (const value of source) taken.push(value);
    return taken;
  }
  try {
    for (;;) taken.push(id % 3 === 1 ? source.take() : await source.takeAsync());
  } catch (error) {
    if (error.code !== "CLOSED") throw error;
    return taken;
  }
}

/** Returns what it added before it was refused. */
export async function addUntilClosed({ queue, id, started }) {
  const added = [];
  Atomics.add(started, 0, 1);
  try {
    for (let count = 0; ; count++) {
      const value = `${id} ${count}`;
      if (id % 2 === 1 && queue.putAsync) await queue.putAsync(value);
      else add(queue, value, count % 7);
      added.push(value);
    }
  } catch (error) {
    if (error.code !== "CLOSED") throw error;
    return added;
  }
}

/** Never yields. Gives the bytes in use beyond the empty queue's: when full, with a tenth left, and when empty. */
export function fillAndEmpty({ queue, count, byDrain }) {
  const before = stats().heapBytesUsed;
  const extra = () => stats().heapBytesUsed - before;
  const remove = (most) => {
    if (byDrain) queue.drain(most);
    else for (let done = 0; done < most; done++) queue.poll();
  };
  for (let index = 0; index < count; index++) add(queue, { index }, (index * 7919) % 1000);
  const full = extra();
  remove(count * 0.9);
  const tenth = extra();
  remove(count * 0.1);
  return { full, tenth, empty: extra(), size: queue.size };
}

/** Adds one value, and then sleeps with whatever holds that took. */
export function putOneAndSleep({ queue, steps }) {
  queue.put("first");
  Atomics.store(steps, 0, 1);
  Atomics.wait(steps, 1, 0);
}

/** Adds `from`, `from + 1` and so on, in pairs that go in together, until it is closed. */
export function putPairs({ queue, from }) {
  let next = from;
  while (outcome(() => atomically(() => (queue.put(next), queue.put(next + 1)))) !== "CLOSED") {
    next += 2;
  }
  return next;
}

/** Worker 0 polls. The others let a backlog build up and drain it. */
export function drainOrPoll({ queue, id }) {
  const batches = [];
  for (;;) {
    const { closed } = queue;
    if (id > 0 && !closed && queue.size < 600) continue;
    const batch = id === 0 ? queue.drain(2) : queue.drain();
    if (batch.length > 0) batches.push(batch);
    else if (closed) return batches;
    if (id === 0) pause(0.05);
  }
}

/** Each `poll` is a transaction of its own. */
export function pollAll({ queue }) {
  const polled = [];
  for (let value; (value = queue.poll()) !== undefined;) polled.push(value);
  return polled;
}

/** Moves tokens round the queues. The permits count those in `ranked`, and each move there is published. */
export function circulate({ bounded, unbounded, ranked, permits, news, moves, id, progress, stop }) {
  const random = randomSource(id + Atomics.load(progress, id));
  const steps = [
    () => unbounded.put(bounded.take()),
    () => {
      const token = unbounded.take();
      ranked.put(token, token.rank);
      permits.release();
      news.publish(moves.set(moves.get() + 1));
    },
    () => (permits.acquire(), bounded.put(ranked.take())),
  ];
  while (!Atomics.load(stop, 0)) {
    const step = steps[random(3)];
    const count = 1 + random(200);
    atomically(() => {
      for (let done = 0; done < count; done++) orElse(step, () => {});
    });
    Atomics.add(progress, id, 1);
  }
}

/** Returns the most holders that it saw at once. */
export async function usePermits({ semaphore, inside, id, rounds }) {
  let most = 0;
  const enter = () => void (most = Math.max(most, Atomics.add(inside, 0, 1) + 1));
  const leave = () => Atomics.sub(inside, 0, 1);
  for (let round = 0; round < rounds; round++) {
    if (id % 2 === 0) {
      await semaphore.withPermit(async () => (enter(), await null, leave()));
    } else {
      semaphore.acquire();
      enter();
      leave();
      semaphore.release();
    }
  }
  return most;
}

export async function countReceived({ subscription }) {
  let [received, last, isOrdered] = [0, -1, true];
  for await (const { sequence } of subscription) {
    isOrdered &&= sequence > last;
    last = sequence;
    received++;
  }
  return { total: received + subscription.missed, last, isOrdered };
}
