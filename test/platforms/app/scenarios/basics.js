// Scenarios for values, waiting and the atomic types.

import {
  AtomicIntegerArray,
  AtomicLongArray,
  DoubleAdder,
  Gather,
  SpscArrayQueue,
  TransactionalQueue,
  TransactionalRef,
  TransactionalReferenceArray,
  atomicallyAsync,
  check,
  share,
  watch,
} from "worker-stm";

/** A value as text. The library's own equality would not notice what its codec loses from both sides. */
function spell(value) {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return `${typeof value} ${Object.is(value, -0) ? "-0" : value}`;
  if (value instanceof Date) return `Date ${value.getTime()}`;
  if (value instanceof RegExp || value instanceof Error) return `${value.constructor.name} ${value}`;
  return `${value.constructor.name} [${Array.from(Symbol.iterator in value ? value : Object.entries(value), spell)}]`;
}

export async function values(start) {
  const samples = [
    ...[1.5, -0, NaN, 2n ** 80n, null, "", "naïve", "lone \ud800", "long 🙂 ".repeat(5000), "plain ".repeat(5000)],
    { name: "tea", tags: ["hot", { cups: 2 }], made: new Date(0), pattern: /t+/g },
    [new Map([["key", new Set([1])]]), new Float64Array([0.1, 2]), new RangeError("too far")],
  ];
  const objects = { values: TransactionalReferenceArray.from(samples), gift: new TransactionalRef(null) };
  await start({ job: "wrap", handle: share(objects) }).result;
  return {
    changedByWorker: spell(objects.values.toArray()) === spell(samples.map((seen) => ({ seen }))),
    madeByWorker: objects.gift.get().get(),
  };
}

export async function waiting(start) {
  const [answer, progress, seen] = [new TransactionalRef(0), new TransactionalRef(0), new TransactionalRef(0)];
  const [questions, isAsleep] = [new TransactionalQueue(1), new TransactionalRef(false)];
  const { code: timedOut } = await questions.takeAsync({ timeout: 1 }).catch((error) => error);
  const answered = atomicallyAsync(() => (check(answer.get() > 0), answer.get()));
  const { result } = start({ job: "answer", handle: share({ questions, isAsleep, answer, progress, seen }) });
  await Promise.race([isAsleep.waitUntilAsync(Boolean), result]);

  const watched = [];
  await new Promise((resolve) => {
    const stop = watch(
      () => progress.get(),
      (step) => {
        watched.push(step);
        seen.set(step);
        if (step === 0) questions.put(21);
        if (step === 100) resolve(stop());
      },
    );
  });
  await result;
  const inOrder = watched.length > 10 && watched.every((step, index) => index === 0 || step > watched[index - 1]);
  return { answer: await answered, lastWatched: watched.at(-1), inOrder, timedOut };
}

export async function atomics(start) {
  const [longs, adder, stream, done] = [
    new AtomicLongArray(1),
    new DoubleAdder(),
    new SpscArrayQueue(2),
    new Gather(2),
  ];
  const handle = share({ longs, adder, stream, done, laps: new AtomicIntegerArray(2) });
  const workers = [0, 1].map((id) => start({ job: "tally", handle, id }).result);
  const [ids] = await Promise.all([done.waitAsync(), ...workers]);
  const added = Number(longs.get(0) / 2n ** 40n);
  return { ids: ids.toSorted(), added, sum: adder.sum(), streamed: [stream.poll(), stream.poll()] };
}
