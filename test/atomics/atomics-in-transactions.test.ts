// How the atomics package meets the rest: running transactions, holds, and classes of a program's own.

import { inspect } from "node:util";
import {
  AtomicDoubleArray,
  AtomicIntegerArray,
  AtomicReference,
  AtomicStampedReference,
  CopyOnWriteArray,
  CountDown,
  DoubleAdder,
  Gather,
  SetOnceArray,
  SpscArrayQueue,
} from "@worker-stm/atomics";
import { SharedObject, TransactionalRef, atomically, registerSharedClass, retry } from "@worker-stm/core";
import test from "ava";
import { range, used } from "../support/helpers.js";
import { makeThreadRecords } from "../support/threadRecords.js";
import { sharedInts, startWorker } from "../support/workers.js";

/** Each class, with a write to it and how it then prints. */
const WRITES = [
  [() => new AtomicIntegerArray(1), (array) => array.set(0, 1), "[1]"],
  [() => new DoubleAdder(), (adder) => adder.add(1), "1"],
  [() => new AtomicReference({ a: 0 }), (reference) => reference.field("a").set(1), "{a: 1}"],
  [() => new AtomicStampedReference("a", 0), (reference) => reference.attemptStamp("a", 1), "[a, 1]"],
  [() => new CopyOnWriteArray(), (list) => list.add("a"), "[a]"],
  [() => new SetOnceArray(1), (slots) => slots.setOnce(0, "a"), "[a]"],
  [() => new CountDown(2), (latch) => latch.countDown(), "1"],
  [() => new Gather(2), (gather) => gather.resolve(1), "{count: 2, remaining: 1}"],
  [() => new SpscArrayQueue(1), (queue) => queue.offer("a"), "[a]"],
];

test("writes inside a transaction act at once and survive a rollback, and nothing joins its log", (t) => {
  for (const [make, write, printed] of WRITES) {
    const object = make();
    const body = () => {
      t.not(String(object), printed);
      write(object);
      t.is(String(object), printed);
      retry();
    };
    t.throws(() => atomically(body), { code: "NOTHING_READ" });
    t.is(String(object), printed);
    object.dispose();
  }
});

test("waiting inside a transaction neither reruns it nor shows its writes", async (t) => {
  const [latch, gather, ref] = [new CountDown(1), new Gather(1), new TransactionalRef(0)];
  const { result } = startWorker("atomics.awaitThenReport", { latch, gather });
  let [attempts, pending] = [0, null];
  atomically(() => {
    attempts++;
    ref.set(1);
    t.throws(() => gather.wait({ timeout: 1 }), { code: "TIMEOUT" });
    pending = gather.waitAsync();
    latch.countDown();
    t.deepEqual([gather.wait(), ref.atomicGet()], [["woken"], 0]);
  });
  t.deepEqual([attempts, ref.get(), await pending], [1, 1, ["woken"]]);
  await result;
});

test("construction and disposal follow the transaction, as for any shared object", (t) => {
  const ref = new TransactionalRef(0);
  const before = used();
  for (const [make, write, printed] of WRITES) {
    const outer = make();
    const made = [];
    atomically(() => {
      made.push(make());
      t.notThrows(() => String(outer));
      outer.dispose();
      t.throws(() => write(outer), { code: "DISPOSED" });
      ref.set(ref.get() + 1);
      if (made.length === 1) ref.atomicSet(ref.get() + 10);
    });
    t.throws(() => write(made[0]), { code: "DISPOSED" });
    write(made[1]);
    t.is(String(made[1]), printed);
    made[1].dispose();
  }
  t.is(used(), before);
});

test("an object that an atomic read returned outlives the attempt that it was read in", (t) => {
  const ref = new TransactionalRef(null);
  for (const read of [
    (reference) => reference.get().array,
    (reference) => reference.field("array").get(),
    (reference) => reference.getAndUpdate(() => null).array,
    (reference) => reference.getAndSet(null).array,
  ]) {
    const array = new AtomicIntegerArray([7]);
    const reference = new AtomicReference({ array });
    ref.set(array);
    array.dispose();
    let kept;
    atomically(() => {
      if (ref.get() === null) return;
      kept = read(reference);
      ref.atomicSet(null);
      ref.set(1);
    });
    t.is(kept.get(0), 7);
    for (const object of [kept, reference]) object.dispose();
  }
});

test("a call keeps holds only on the objects that it returns", (t) => {
  const anyOrder = () => 0;
  const cases = [
    [(item) => new AtomicReference(item), (r) => [r.updateAndGet(() => 1)]],
    [(item) => new AtomicReference(item), (r) => [r.compareAndSet(1, 2), r.set(1)]],
    [(item) => new AtomicReference({ item, n: 0 }), (r) => [r.field("n").get(), r.field("n").getAndSet(1)]],
    [(item) => new AtomicStampedReference(item, 0), (r) => [r.getStamp(), r.attemptStamp(1, 1), r.set(1, 1)]],
    [(item) => new CopyOnWriteArray([item]), (l) => [l.add(1), l.get(1), l.sort(anyOrder), l.remove(1), l.length]],
    [(item) => filled(new SetOnceArray(1), "setOnce", 0, item), (slots) => [slots.isSet(0)]],
    [(item) => filled(new SpscArrayQueue(1), "offer", item), (queue) => [queue.clear()]],
    [(item) => filled(new Gather(2), "resolve", item), (g) => [g.reject(1), t.throws(() => g.wait())]],
  ];
  const filled = (object, method, ...parameters) => (object[method](...parameters), object);
  const before = used();
  for (const [make, use] of cases) {
    const item = new AtomicIntegerArray(1);
    const container = make(item);
    item.dispose();
    t.not(`${container}${inspect(container)}`, "");
    use(container);
    container.dispose();
    t.is(used(), before, String(use));
  }
});

test("an update that keeps losing leaves no holds in a thread that never yields", async (t) => {
  await makeThreadRecords(1);
  const before = used();
  const [reference, stop] = [new AtomicReference(), sharedInts(1)];
  const { result } = startWorker("atomics.swapArrays", { reference }, { stop });
  let calls = 0;
  const emptySlowly = () => {
    if (++calls % 3 !== 0) Atomics.wait(stop, 0, 0, 0.1);
    return null;
  };
  for (let wins = 0; calls - wins < 50; wins++) {
    const previous = reference.getAndUpdate(emptySlowly);
    if (previous !== null) t.true(previous.array instanceof AtomicDoubleArray);
    previous?.array.dispose();
  }
  Atomics.store(stop, 0, 1);
  await result;
  reference.dispose();
  t.is(used(), before);
});

test("a class of one's own gets a clear error for storage that it lacks", (t) => {
  class Custom extends SharedObject {}
  registerSharedClass("test.Custom", Custom);
  t.throws(() => new Custom({ length: 1 }).packed, { message: /Custom has no packed elements/ });
  t.throws(() => new Custom({ packed: "int8", length: 1 }).ring, { message: /Custom has no ring/ });
  t.throws(() => new Custom({ packed: "int16", length: 1 }), { message: /packed must be one of int8, / });
  t.throws(() => new Custom({ packed: "int8", length: 1, values: [1, 2] }), { instanceOf: RangeError });
  for (const contents of [{ ring: 8 }, { packed: "int64", length: 8 }]) {
    const { cells, committed } = new Custom(contents);
    for (const use of [() => cells.get(0), () => committed.put(0, 1)]) t.throws(use, { instanceOf: RangeError });
  }
  t.deepEqual(new Custom({ packed: "int32", length: 3, values: range(2) }).packed.toArray(), [0, 1, 0]);
});
