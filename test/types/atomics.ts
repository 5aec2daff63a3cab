// Compiled, never run. Each `same` and each expected error is a check.

import {
  type AtomicArray,
  AtomicByteArray,
  AtomicDoubleArray,
  AtomicIntegerArray,
  AtomicLongArray,
  AtomicMarkableReference,
  AtomicReference,
  AtomicStampedReference,
  CopyOnWriteArray,
  CountDown,
  DoubleAccumulator,
  DoubleAdder,
  Gather,
  SetOnceArray,
  SpscArrayQueue,
} from "@worker-stm/atomics";
import { attach, share } from "@worker-stm/core";
import { same } from "./same.js";

// Elements are numbers, or bigints in a long array.
const longs = new AtomicLongArray([1n]);
same<bigint>()(longs.getAndAccumulate(0, 5n, (value, x) => value + x));
same<bigint[]>()([...longs]);
same<bigint>()(longs.cursor().getAndSet((value) => value + 1n));
same<number>()(new AtomicByteArray(new Uint8Array(2)).incrementAndGet(0));
export const numeric: AtomicArray<number>[] = [new AtomicIntegerArray(1), new AtomicDoubleArray([0.5])];
// @ts-expect-error: a number in a long array
longs.set(0, 1);
// @ts-expect-error: bigints in an integer array
new AtomicIntegerArray([1n]);
// @ts-expect-error: the building block is not public
void longs.packed;

same<DoubleAccumulator>()(new DoubleAccumulator((left, right) => left * right, 1).withOperator(Math.max));
// @ts-expect-error: no such operator
new DoubleAccumulator("mean", 0);

// A reference is nullable only if it starts as null.
same<number>()(new AtomicReference(0).updateAndGet((value) => value + 1));
same<string>()(new AtomicReference<string>("").get());
same<string | null>()(new AtomicReference<string>().get());
same<string | null>()(new AtomicReference<string>(null).get());
same<string | undefined>()(new AtomicReference<string | undefined>(undefined).get());
same<string[]>()(new AtomicReference(["a"]).accumulateAndGet(1, (items, x) => [...items, x.toFixed()]));
const settings: AtomicReference<{ name: string; retries: number }> = new AtomicReference({ name: "", retries: 0 });
same<number>()(settings.field("retries").getAndUpdate((retries) => retries + 1));
same<string>()(new AtomicReference<{ name: string }>().field("name").get());
// @ts-expect-error: no such field
settings.field("missing");
// @ts-expect-error: the wrong type for the field
settings.field("name").set(1);

same<[string, number]>()(new AtomicStampedReference("a", 0).get());
same<[string, boolean]>()(new AtomicMarkableReference("a", false).get());
// @ts-expect-error: a mark is a boolean
new AtomicMarkableReference("a", false).compareAndSet("a", "b", 0, 1);

same<number>()(new CopyOnWriteArray([1]).get(0));
same<readonly number[]>()(new CopyOnWriteArray([1]).get());
same<Date | undefined>()(new SetOnceArray<Date>(1).get(0));
same<Date[]>()(new SetOnceArray<Date>(1).values());
same<Promise<string[]>>()(new Gather<string>(1).waitAsync({ timeout: 5 }));
// @ts-expect-error: only an asynchronous wait takes a signal
new CountDown(1).wait({ signal: AbortSignal.abort() });

// Types carry through share and attach.
const shared = attach(share({ longs, settings, adder: new DoubleAdder(), queue: new SpscArrayQueue<Date>(1) }));
same<bigint>()(shared.longs.get(0));
same<string>()(shared.settings.get().name);
same<Date | undefined>()(shared.queue.poll());
// @ts-expect-error: a cursor belongs to one thread
share(longs.cursor());
// @ts-expect-error: so does a field
share(settings.field("name"));
