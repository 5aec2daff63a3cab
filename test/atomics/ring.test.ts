import { isDeepStrictEqual } from "node:util";
import { AtomicByteArray, SpscArrayQueue } from "@worker-stm/atomics";
import { DisposedError } from "@worker-stm/core";
import test from "ava";
import fc from "fast-check";
import { used } from "../support/helpers.js";
import { makeThreadRecords } from "../support/threadRecords.js";
import { checkProperty, smallValue } from "../support/properties.js";
import { runWorkers, startWorker } from "../support/workers.js";

const withGetter = (get) => Object.defineProperty({}, "field", { get, enumerable: true });

test("capacity rounds up to a power of two", (t) => {
  t.deepEqual(
    [1, 2, 3, 8, 1000].map((capacity) => new SpscArrayQueue(capacity).capacity),
    [1, 2, 4, 8, 1024],
  );
  for (const capacity of [0, 1.5, "4", undefined, 2 ** 31]) {
    t.throws(() => new SpscArrayQueue(capacity), { message: /^capacity / });
  }
});

test("the ring agrees with an array, and frees all that it held", (t) => {
  const name = fc.constantFrom("offer", "offer", "offerPair", "poll", "poll", "poll", "clear");
  const calls = fc.array(fc.tuple(name, smallValue, smallValue), { maxLength: 80, size: "max" });
  const property = fc.property(fc.constantFrom(1, 2, 4, 8), calls, (capacity, calls) => {
    const before = used();
    const [queue, items] = [new SpscArrayQueue(capacity), []];
    const offer = (...values) => items.length + values.length <= capacity && items.push(...values) > 0;
    const model = {
      offer: (a) => offer(a),
      offerPair: offer,
      poll: () => items.shift(),
      clear: () => void items.splice(0),
    };
    const agrees = calls.every(([name, a, b]) =>
      isDeepStrictEqual(
        [queue[name](a, b), queue.toArray(), queue.size, queue.isEmpty()],
        [model[name](a, b), items, items.length, items.length === 0].map((value) => structuredClone(value)),
      ),
    );
    queue.dispose();
    return agrees && used() === before;
  });
  checkProperty(t, 300, property);
});

test("a million items keep their order through wrap-around, while a third thread looks on", async (t) => {
  const queue = new SpscArrayQueue(200);
  let [looks, disordered] = [0, 0];
  const looking = setInterval(() => {
    const numbers = queue.toArray().flatMap((item, at) => (typeof item === "number" ? [item - at] : []));
    looks++;
    if (new Set(numbers).size > 1) disordered++;
  }, 1);
  t.deepEqual(await runWorkers(2, "atomics.stream", { queue }, { items: 1_000_000 }), [0, 0]);
  clearInterval(looking);
  t.deepEqual([queue.isEmpty(), looks > 0, disordered], [true, true, 0]);
});

test("a pair is never seen half", async (t) => {
  const queue = new SpscArrayQueue(64);
  const [producer, consumer] = [0, 1].map((id) =>
    startWorker("atomics.streamPairs", { queue }, { id, pairs: 100_000 }),
  );
  t.true(await consumer.result);
  await producer.stop();
});

test("a pair whose second cannot be stored adds nothing, and keeps nothing", (t) => {
  const queue = new SpscArrayQueue(4);
  const before = used();
  t.throws(() => queue.offerPair("first", Symbol()), { instanceOf: TypeError });
  t.throws(() => queue.offer(() => {}), { instanceOf: TypeError });
  t.throws(
    () =>
      queue.offerPair(
        "first",
        withGetter(() => queue.offer(1)),
      ),
    { code: "CONCURRENT_USE" },
  );
  t.deepEqual([queue.poll(), used()], [undefined, before]);
  t.true(queue.offerPair(1, 2));
  t.is(String(queue), "[1, 2]");
});

test("a ring that a getter disposes is not written", (t) => {
  const before = used();
  for (const offer of [
    (queue, value) => queue.offer(value),
    (queue, value) => queue.offerPair(value, "second"),
    (queue, value) => queue.offerPair("first", value),
  ]) {
    const queue = new SpscArrayQueue(2);
    let successor;
    const value = withGetter(() => (queue.dispose(), (successor = new SpscArrayQueue(2)), 1));
    t.throws(() => offer(queue, value), { instanceOf: DisposedError });
    for (const name of ["offer", "offerPair", "poll", "clear", "isEmpty", "toArray"]) {
      t.throws(() => queue[name](1, 2), { instanceOf: DisposedError });
    }
    t.true(successor.isEmpty());
    successor.dispose();
  }
  t.is(used(), before);
});

test("a NaN with a pointer's bits comes out as NaN", (t) => {
  const queue = new SpscArrayQueue(4);
  for (const bits of [0x7ff8_0008_0000_4000n, 0x7ff8_0009_0000_4000n, 0x7ff8_0015_0000_0000n]) {
    queue.offer(new Float64Array(BigUint64Array.of(bits).buffer)[0]);
  }
  t.deepEqual([queue.poll(), queue.poll(), queue.poll(), queue.poll()], [NaN, NaN, NaN, undefined]);
});

test("a ring keeps a shared object alive until it is polled", (t) => {
  const before = used();
  const [queue, cargo] = [new SpscArrayQueue(1), new AtomicByteArray([7])];
  queue.offer(cargo);
  cargo.dispose();
  const polled = queue.poll();
  t.is(polled.get(0), 7);
  const held = used();
  polled.dispose();
  t.true(used() < held);
  queue.dispose();
  t.is(used(), before);
});

test("several threads at each end get only items that were offered, and leave the heap's counts right", async (t) => {
  await makeThreadRecords(4);
  const before = used();
  const [queue, cargo] = [new SpscArrayQueue(4), new AtomicByteArray([7])];
  const met = new Set((await runWorkers(4, "atomics.useBothEnds", { queue, cargo }, { rounds: 100_000 })).flat());
  t.log(met.delete("CONCURRENT_USE") ? "The misuse was noticed" : "The workers never met");
  t.deepEqual([...met].sort(), ["accepted", "cargo", "number", "string", "undefined"]);
  queue.clear();
  t.deepEqual([queue.offerPair(1, "two"), queue.poll(), queue.poll(), queue.poll()], [true, 1, "two", undefined]);
  queue.dispose();
  t.is(cargo.get(0), 7);
  cargo.dispose();
  t.is(used(), before);
});
