import { AtomicDoubleArray, AtomicLongArray } from "@worker-stm/atomics";
import { outcome, pause, randomSource, range } from "../helpers.js";

const stopped = (stop) => Atomics.load(stop, 0) !== 0;

/** Increments even elements in each of five ways, and returns how often it chose each. */
export function incrementAtRandom({ array, id, rounds }) {
  const one = array instanceof AtomicLongArray ? 1n : 1;
  const ways = [
    (index) => array.incrementAndGet(index),
    (index) => array.getAndAdd(index, one),
    (index) => array.updateAndGet(index, (value) => value + one),
    (index) => array.getAndAccumulate(index, one, (value, x) => value + x),
    (index) => {
      for (let value = array.get(index); !array.compareAndSet(index, value, value + one);) value = array.get(index);
    },
  ];
  const random = randomSource(id);
  const counts = new Array(array.length).fill(0);
  for (let round = 0; round < rounds; round++) {
    const index = random(array.length / 2) * 2;
    ways[random(ways.length)](index);
    counts[index]++;
  }
  return counts;
}

/** Eighths, so that no order of addition rounds. */
export function addPartials({ sums, id, rounds }) {
  for (let round = 0; round < rounds; round++) sums.addAndGet(round % sums.length, id + 0.125);
}

/** Writes its own pattern, and returns how many reads gave neither. */
export function writePatterns({ array, patterns, id, rounds }) {
  let torn = 0;
  for (let round = 0; round < rounds; round++) {
    array.set(0, patterns[id]);
    if (!patterns.includes(array.get(0))) torn++;
  }
  return torn;
}

/** Stores NaNs with many payloads, among updates that must all end. */
export function updateNaNs({ array, id, rounds }) {
  const bits = new BigUint64Array(1);
  const nan = new Float64Array(bits.buffer);
  for (let round = 0; round < rounds; round++) {
    bits[0] = (id === 0 ? 0x7ff8_0008n << 32n : 0xfff0_0001n << 32n) | BigInt(round);
    array.set(0, nan[0]);
    array.addAndGet(0, 1);
    array.updateAndGet(0, () => nan[0]);
    if (!array.compareAndSet(0, nan[0], NaN)) return false;
  }
  return true;
}

/** Worker 0 builds arrays in memory that earlier ones have used. Worker 1 returns how many were not whole. */
export function passArrays({ mailbox, id, rounds }) {
  let broken = 0;
  for (let round = 1; round <= rounds; round++) {
    const values = range(300).map((index) => round + index / 4);
    const array = id === 0 ? new AtomicDoubleArray(values) : mailbox.waitUntil((value) => value !== null);
    if (id === 0) mailbox.waitUntil((value) => value === null);
    else if (String(array.toArray()) !== String(values)) broken++;
    mailbox.set(id === 0 ? array : null);
    array.dispose();
  }
  return broken;
}

export function goAndComeBack({ plain, stamped }) {
  plain.set("B");
  plain.set("A");
  return [stamped.compareAndSet("A", "B", 0, 1), stamped.compareAndSet("B", "A", 1, 2)];
}

export function countInReferences({ plain, record, stamped, markable, list, id, rounds }) {
  const [own, common] = [record.field(`own${id}`), record.field("common")];
  for (let round = 0; round < rounds; round++) {
    plain.updateAndGet((count) => count + 1n);
    common.accumulateAndGet(1, (count, x) => count + x);
    if (!own.compareAndSet(round, round + 1)) throw new Error("Another field's write failed a compare-and-set");
    for (let done = false; !done;) {
      const [count, stamp] = stamped.get();
      done = stamped.compareAndSet(count, count + 1, stamp, stamp + 2);
    }
    for (let done = false; !done;) {
      const [count, mark] = markable.get();
      done = markable.compareAndSet(count, count + 1, mark, !mark);
    }
  }
  return range(100).filter((item) => list.addIfAbsent(item)).length;
}

export function accumulate({ adder, maximum, custom, id, rounds }) {
  const unsupplied = outcome(() => custom.accumulate(1));
  custom.withOperator((left, right) => left + right);
  for (let round = 1; round <= rounds; round++) {
    adder.add(0.5);
    maximum.accumulate(round + id);
    custom.accumulate(1);
  }
  return unsupplied;
}

/** Workers 0 and 1 add. The others drain until both have finished, and return what they got. */
export function addOrDrain({ adder, writers, id, rounds }) {
  let drained = 0;
  if (id < 2) {
    for (let round = 0; round < rounds; round++) adder.add(0.5);
    writers.countDown();
  } else {
    while (!writers.isCountedDown()) drained += adder.sumThenReset();
  }
  return drained;
}

/** The indexes of the latches for which this worker was the last. */
export function countDownAll({ latches, id }) {
  const finish = (latch, index) => (id === 0 && index % 3 === 0 ? latch.fastForward() : latch.countDown());
  return latches.flatMap((latch, index) => (finish(latch, index) ? [index] : []));
}

export function setEverySlot({ slots, id }) {
  return range(slots.length).map((index) => outcome(() => slots.setOnce(index, { id })));
}

class TaskError extends Error {
  name = "TaskError";
  retry = () => {};
}

export function report({ gather, id, rounds, failing }) {
  for (let task = id * rounds; task < (id + 1) * rounds; task++) {
    if (failing && task % failing === 0) gather.reject(Object.assign(new TaskError(`task ${task}`), { task }));
    else gather.resolve({ task });
  }
}

export function awaitThenReport({ latch, gather }) {
  latch.wait();
  gather.resolve("woken");
}

/** As on a page's main thread. */
export async function waitWithoutBlocking({ latch, gather }) {
  Atomics.wait = () => {
    throw new TypeError("Atomics.wait cannot be called in this context");
  };
  try {
    latch.wait();
  } catch ({ code, message }) {
    gather.resolve({ code, message });
  }
  await latch.waitAsync();
  latch.wait();
  return "woken";
}

export function tryToPoll({ queue }) {
  return [outcome(() => queue.poll()), outcome(() => queue.poll())];
}

/** Mostly numbers, with each other representation among them. */
const itemNumbered = (n) => (n % 16 === 0 ? `item ${n}` : n % 101 === 0 ? null : n);

/** Spins, and then lets the other end run if it has no core. */
function persist(action) {
  for (let tries = 1; !action(); tries++) {
    if (tries % 1000 === 0) pause(0.02);
  }
}

/** Worker 0 produces. Worker 1 returns how many items were out of order. */
export function stream({ queue, id, items }) {
  let wrong = 0;
  for (let n = 0, item; n < items; n++) {
    persist(() => (id === 0 ? queue.offer(itemNumbered(n)) : (item = queue.poll()) !== undefined));
    if (id === 1 && item !== itemNumbered(n)) wrong++;
  }
  return wrong;
}

/** Worker 0 produces. Worker 1 returns whether each first had its second right behind it. */
export function streamPairs({ queue, id, pairs }) {
  for (let n = 0, first; n < pairs; n++) {
    persist(() => (id === 0 ? queue.offerPair(n, `after ${n}`) : (first = queue.poll()) !== undefined));
    if (id === 1 && (first !== n || queue.poll() !== `after ${n}`)) return false;
  }
  return true;
}

/** Every worker uses both ends, against the rules. Returns the outcomes and the kinds of item that it met. */
export function useBothEnds({ queue, cargo, id, rounds }) {
  const random = randomSource(id);
  const met = new Set();
  const kindOf = (item) => (item === cargo || item?.cargo === cargo ? "cargo" : typeof item);
  const actions = [
    () => queue.offer(1.5),
    () => queue.offer({ cargo }),
    () => queue.offerPair("text", cargo),
    () => met.add(kindOf(queue.poll())),
    () => met.add(kindOf(queue.poll())),
    () => queue.toArray().forEach((item) => met.add(kindOf(item))),
    () => queue.clear(),
  ];
  for (let round = 0; round < rounds; round++) met.add(outcome(actions[random(actions.length)]));
  return [...met];
}

export function offerPairsForever({ queue, progress }) {
  for (;;) {
    const n = Atomics.add(progress, 0, 1);
    persist(() => queue.offerPair({ n }, n));
  }
}

export function pollForever({ queue, progress }) {
  for (;;) {
    persist(() => queue.poll() !== undefined);
    Atomics.add(progress, 0, 1);
  }
}

/** Counts each call before it is made, so that the test knows the total to within one. */
export function finishForever({ latch, gather, slots, progress }) {
  for (;;) {
    const n = Atomics.add(progress, 0, 1);
    if (n >= slots.length) return;
    latch.countDown();
    gather.resolve([n, n]);
    slots.setOnce(n, [n, n]);
  }
}

export function drainForever({ adder, progress }) {
  for (; ; Atomics.add(progress, 0, 1)) {
    adder.add(3);
    adder.sumThenReset();
  }
}

/** Swaps new objects into a reference, and frees the old ones, without ever yielding. */
export function swapArrays({ reference, stop }) {
  while (!stopped(stop)) {
    const array = new AtomicDoubleArray(1000);
    reference.set({ array });
    array.dispose();
  }
}
