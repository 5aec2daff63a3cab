import { CountDown, DoubleAdder, Gather, SetOnceArray, SpscArrayQueue } from "@worker-stm/atomics";
import test from "ava";
import { sharedInts, startWorker } from "../support/workers.js";

const ROUNDS = 30;

/** Terminates a worker once it is busy, calling `meanwhile` until it has gone. Gives the steps that it counted. */
async function terminateBusy(job, objects, meanwhile = () => {}) {
  const progress = sharedInts(1);
  const { stop } = startWorker(job, objects, { progress });
  while (Atomics.load(progress, 0) < 200) meanwhile();
  const stopped = stop();
  for (let turn = 0; turn < 1000; turn++) meanwhile();
  await stopped;
  return Atomics.load(progress, 0);
}

test("a terminated producer leaves no half pair, and another takes over", async (t) => {
  const queue = new SpscArrayQueue(256);
  for (let round = 0; round < ROUNDS; round++) {
    let next = 0;
    const drain = () => {
      const first = queue.poll();
      if (first !== undefined && (first.n !== next || queue.poll() !== next++)) t.fail(`Pair ${next} is wrong`);
    };
    const begun = await terminateBusy("atomics.offerPairsForever", { queue }, drain);
    while (!queue.isEmpty()) drain();
    t.true(next === begun || next === begun - 1);
  }
});

test("a terminated consumer loses at most the item that it was taking, and another takes over", async (t) => {
  const queue = new SpscArrayQueue(256);
  for (let round = 0; round < ROUNDS; round++) {
    let offered = 0;
    const offer = () => queue.offer(`item ${offered}`) && offered++;
    const polled = await terminateBusy("atomics.pollForever", { queue }, offer);
    const left = [];
    for (let item; (item = queue.poll()) !== undefined;) left.push(item);
    t.true([0, 1].includes(offered - polled - left.length));
    t.true(left.every((item, at) => item === `item ${offered - left.length + at}`));
    t.true(queue.isEmpty());
  }
});

test("a terminated worker's countDown, resolve and setOnce each happened or did not, and waiters finish", async (t) => {
  const total = 20_000;
  for (let round = 0; round < ROUNDS; round++) {
    const objects = { latch: new CountDown(total), gather: new Gather(total), slots: new SetOnceArray(total) };
    const { latch, gather, slots } = objects;
    const waiting = Promise.all([gather.waitAsync(), latch.waitAsync()]);
    const begun = Math.min(await terminateBusy("atomics.finishForever", objects), total);

    const set = slots.values();
    const steps = [begun, total - latch.count, total - gather.remaining, set.length];
    t.true(
      steps.every((step, at) => at === 0 || (step <= steps[at - 1] && step >= begun - 1)),
      String(steps),
    );
    latch.fastForward();
    for (let n = steps[2]; n < total; n++) gather.resolve([n, n]);
    const [gathered] = await waiting;
    for (const values of [set, gathered]) t.true(values.every(([left, right], n) => left === n && right === n));
    for (const object of Object.values(objects)) object.dispose();
  }
});

test("a worker terminated in sumThenReset takes each addition whole or leaves it", async (t) => {
  const adder = new DoubleAdder();
  for (let round = 0; round < ROUNDS; round++) {
    await terminateBusy("atomics.drainForever", { adder });
    adder.add(0.5);
    t.true([0.5, 3.5].includes(adder.sumThenReset()));
    t.is(adder.sum(), 0);
  }
});
