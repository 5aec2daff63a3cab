import { TransactionalReferenceArray } from "@worker-stm/arrays";
import test from "ava";
import { used } from "../support/helpers.js";
import { totalOf } from "../support/jobs/races.js";
import { makeThreadRecords } from "../support/threadRecords.js";
import { sharedInts, startWorker, until } from "../support/workers.js";

test("terminating a busy worker 100 times leaves the total right and the others running", async (t) => {
  const accounts = new TransactionalReferenceArray(128, 1000);
  const signals = { progress: sharedInts(3), stop: sharedInts(1) };
  const start = (id, width) => startWorker("races.churn", { accounts }, { id, width, ...signals });
  const advances = (id) => {
    const from = Atomics.load(signals.progress, id);
    return () => Atomics.load(signals.progress, id) > from + 10;
  };
  const survivors = [start(0, 2), start(1, 4)];
  const before = used();

  for (let round = 0; round < 100; round++) {
    const victim = start(2, [2, 16, 128][round % 3]);
    await until(advances(2));
    void victim.stop();
    // Without yielding, so that this thread cannot have cleaned up after the victim.
    for (let last = -1; last !== (last = Atomics.load(signals.progress, 2));) Atomics.wait(signals.stop, 0, 0, 5);
    for (const moved of [advances(0), advances(1)]) while (!moved()) Atomics.wait(signals.stop, 0, 0, 1);
    t.is(totalOf(accounts), 128_000);
    await victim.result;
  }

  Atomics.store(signals.stop, 0, 1);
  await Promise.all(survivors.map(({ result }) => result));
  t.is(totalOf(accounts), 128_000);
  t.log(`${used() - before} bytes more in use, three thread records among them`);
  t.true(used() - before < 32 * 1024);
});

test("a terminated worker's holds are released, and those of the workers it started", async (t) => {
  await makeThreadRecords(3);
  const before = used();
  const ready = sharedInts(1);
  const parent = startWorker("sharing.holdForever", {}, { depth: 3, ready });
  await until(() => Atomics.load(ready, 0));
  t.true(used() - before > 300_000);
  await parent.stop();
  t.is(used(), before);
});

test("a worker is cleaned up after by a parent that has not used the heap itself", async (t) => {
  const before = used();
  t.true((await startWorker("sharing.manage").result) - before < 10_000);
});
