// The atomics package with a full heap, a missing class, and a thread that may not block.

import {
  AtomicDoubleArray,
  AtomicReference,
  CopyOnWriteArray,
  CountDown,
  DoubleAdder,
  Gather,
  SetOnceArray,
  SpscArrayQueue,
} from "@worker-stm/atomics";
import { SharedObject, configure, registerSharedClass } from "@worker-stm/core";
import test from "ava";
import { fill, used } from "../support/helpers.js";
import { startWorker } from "../support/workers.js";

configure({ heapBytes: 2 ** 20 });

test("with the heap full, writes that need room change nothing, and the rest still work", (t) => {
  const [reference, list, slots] = [new AtomicReference({ a: 1 }), new CopyOnWriteArray([1]), new SetOnceArray(1)];
  const [queue, gather, latch, adder] = [new SpscArrayQueue(4), new Gather(1), new CountDown(1), new DoubleAdder()];
  const ballast = new SpscArrayQueue(2 ** 15);
  fill(() => ballast.offer("x"));
  const atLimit = used();
  for (const write of [
    () => reference.set("text"),
    () => reference.field("a").getAndUpdate((a) => a + 1),
    () => list.add(2),
    () => slots.setOnce(0, 1),
    () => queue.offer("text"),
    () => queue.offerPair(1, "text"),
    () => gather.resolve(1),
    () => new AtomicDoubleArray(1),
  ]) {
    t.throws(write, { code: "HEAP_FULL" });
  }
  t.deepEqual([reference, list, slots, queue].map(String), ["{a: 1}", "[1]", "[undefined]", "[]"]);
  t.is(used(), atLimit);

  adder.add(1);
  gather.reject(new Error("lost"));
  t.deepEqual([adder.sum(), latch.countDown(), queue.offerPair(1, null)], [1, true, true]);
  t.regex(t.throws(() => gather.wait(), { instanceOf: AggregateError }).errors[0].message, /could not be stored/);
  ballast.dispose();
});

test("an item that the consumer cannot decode stays in the ring", async (t) => {
  class Unloaded extends SharedObject {}
  registerSharedClass("test.Unloaded", Unloaded);
  const [queue, item] = [new SpscArrayQueue(1), new Unloaded({ length: 0 })];
  queue.offer({ item });
  t.deepEqual(await startWorker("atomics.tryToPoll", { queue }).result, ["UNKNOWN_CLASS", "UNKNOWN_CLASS"]);
  t.is(queue.poll().item, item);
});

test("a thread that may not block is told to use waitAsync, which works", async (t) => {
  const [latch, gather] = [new CountDown(1), new Gather(1)];
  const { result } = startWorker("atomics.waitWithoutBlocking", { latch, gather });
  const [refusal] = await gather.waitAsync();
  t.like(refusal, { code: "CANNOT_BLOCK", message: "This thread may not block. Use waitAsync()." });
  latch.countDown();
  t.is(await result, "woken");
});
