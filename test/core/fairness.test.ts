import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { atomically } from "@worker-stm/core";
import test from "ava";
import { outcome, randomSource, range, sum } from "../support/helpers.js";
import { sharedInts, startWorker, until } from "../support/workers.js";

/** Runs `action` while four workers write the array as fast as they can. Gives what they added to it. */
async function whileHammered(array, direct, action) {
  const signals = { progress: sharedInts(4), stop: sharedInts(1) };
  const workers = range(4).map((id) => startWorker("fairness.hammer", { array }, { id, direct, ...signals }));
  try {
    for (let round = 0; round < 5; round++) {
      const before = [...signals.progress];
      await until(() => before.every((count, id) => Atomics.load(signals.progress, id) > count + 1000));
      action();
    }
  } finally {
    Atomics.store(signals.stop, 0, 1);
  }
  return sum(await Promise.all(workers.map(({ result }) => result)));
}

for (const [writers, direct] of [
  ["transactions", false],
  ["atomic writes", true],
]) {
  test(`an update of 10,000 cells finishes within a second among ${writers}`, async (t) => {
    const array = new TransactionalReferenceArray(10_000, 0);
    const addToAll = () => range(array.length).forEach((index) => array.update(index, (value) => value + 1));
    const added = await whileHammered(array, direct, () => atomically(addToAll, { timeout: 1000 }));
    t.is(sum(array), 50_000 + added);
  });
}

test("a toArray of 100,000 cells finishes within a second among transactions", async (t) => {
  const array = new TransactionalReferenceArray(100_000, 1);
  await whileHammered(array, false, () => t.is(sum(atomically(() => array.toArray(), { timeout: 1000 })), 100_000));
});

for (const fate of ["stalls", "is terminated"]) {
  test(`priority is no lock: writers go on when its holder ${fate}`, async (t) => {
    const [array, steps, losses] = [new TransactionalReferenceArray(2, 0), sharedInts(2), 10];
    const holder = startWorker("fairness.stallWithPriority", { array }, { steps, losses });
    const release = (step) => (Atomics.store(steps, 1, step), Atomics.notify(steps, 1));
    for (let step = 1; step <= losses; step++) {
      await until(() => Atomics.load(steps, 0) === step);
      array.set(0, step);
      release(step);
    }
    await until(() => Atomics.load(steps, 0) > losses);
    t.throws(() => atomically(() => array.set(0, -1), { timeout: 0 }), { code: "TIMEOUT" }, "it has priority");
    t.is(
      atomically(() => array.set(1, 1), { timeout: 0 }),
      0,
      "only over the cells that it has used",
    );

    if (fate === "is terminated") void holder.stop();
    // None of these waits out the term, and this thread does not yield to clean up after the holder.
    while (outcome(() => atomically(() => array.set(0, 99), { timeout: 1 })) === "TIMEOUT");
    release(losses + 1);
    await holder.result;
    t.deepEqual(array.toArray(), [99, fate === "stalls" ? 99 : 1]);
  });
}

test("a reader that polls one cell does not starve a large commit that writes it", async (t) => {
  const [array, random] = [new TransactionalReferenceArray(4_000_000, 0), randomSource(1)];
  const progress = sharedInts(1);
  const poller = startWorker("fairness.poll", { array }, { progress });
  await until(() => Atomics.load(progress, 0));
  let attempts = 0;
  atomically(
    () => {
      t.true(++attempts < 12);
      array.set(0, 1);
      for (let count = 0; count < 300_000; count++) array.set(1 + random(array.length - 1), attempts);
    },
    { timeout: 30_000 },
  );
  await poller.result;
});
