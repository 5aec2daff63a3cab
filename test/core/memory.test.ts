// The heap is small here, so that memory which is not used again soon runs out.

import { TransactionalQueue, TransactionalReferenceArray } from "@worker-stm/arrays";
import { TransactionalRef, configure } from "@worker-stm/core";
import test from "ava";
import { audit, createEconomy } from "../support/economy.js";
import { fill, range, sum, used } from "../support/helpers.js";
import { effort, seed } from "../support/properties.js";
import { makeThreadRecords } from "../support/threadRecords.js";
import { runWorkers, startWorker, until } from "../support/workers.js";

const HEAP_BYTES = 8 * 2 ** 20;
configure({ heapBytes: HEAP_BYTES });
const THREADS = 4;

// Thread records are kept for reuse, so they are all made first.
test.before(() => makeThreadRecords(THREADS));

/** Checks that all came back, and in one piece. */
function leavesNothing(run) {
  return async (t) => {
    t.log(`seed ${seed}`);
    const before = used();
    await run(t);
    t.is(used(), before);
    t.notThrows(() => new TransactionalRef(new Uint8Array(HEAP_BYTES * 0.98)).dispose());
  };
}

test(
  "under values of mixed sizes, use reaches a steady state",
  leavesNothing(async (t) => {
    using array = new TransactionalReferenceArray(300, "");
    const results = await runWorkers(THREADS, "memory.churn", { array }, { seed, rounds: 20_000 * effort });
    const turnover = sum(results.map(({ written }) => written)) / HEAP_BYTES;
    const peaks = range(10).map((tenth) => Math.max(...results.map((result) => result.peaks[tenth])));
    t.log(`${Math.round(turnover)} heaps written; peaks of ${peaks.map((bytes) => bytes >> 10).join(", ")} KiB`);
    t.true(turnover > 50);
    // What is live varies by chance, so use is compared with that and not with earlier use.
    const live = sum(array.toArray().map(({ length }) => length));
    t.true(used() < live * 1.5 + 64 * 1024);
  }),
);

test(
  "what consumers free serves producers",
  leavesNothing(async (t) => {
    using queue = new TransactionalQueue(32);
    const bytes = await runWorkers(THREADS, "memory.produceOrConsume", { queue }, { seed, rounds: 15_000 * effort });
    t.log(`${Math.round((bytes[0] + bytes[2]) / HEAP_BYTES)} heaps passed on`);
    t.is(bytes[0] + bytes[2], bytes[1] + bytes[3]);
    t.true(bytes[0] + bytes[2] > HEAP_BYTES * 20);
  }),
);

test(
  "threads that keep finding the heap full change nothing when they do",
  leavesNothing(async (t) => {
    const economy = createEconomy();
    using commits = new TransactionalRef(0);
    {
      using ballast = new TransactionalRef(new Uint8Array(HEAP_BYTES - used() - 400_000));
      const parameters = { seed, rounds: 2000 * effort };
      const counts = await runWorkers(THREADS, "memory.workInTightHeap", { economy, commits, ballast }, parameters);
      const [committed, full] = ["committed", "full"].map((name) => sum(counts.map((count) => count[name])));
      t.log({ committed, full });
      t.true(committed > 100 && full > 100);
      t.is(commits.get(), committed);
    }
    audit(economy);
    for (const object of Object.values(economy)) object.dispose();
  }),
);

test("a thread with no room for its record is refused, and can start once there is some", async (t) => {
  using turn = new TransactionalRef(-1);
  using filler = new TransactionalReferenceArray(4000);
  const before = used();
  const sleepers = range(THREADS).map((id) => startWorker("memory.takeTurn", { turn }, { id }));
  await Promise.all(sleepers.map(({ gate }) => until(() => Atomics.load(gate, 0) === 0)));
  t.is(used(), before);
  fill((index) => filler.set(index, "x".repeat(4000)));
  await t.throwsAsync(startWorker("sharing.heapBytes", { turn }).result, { any: true, code: "HEAP_FULL" });
  for (const index of range(8)) filler.set(index, null);
  t.is(await startWorker("sharing.heapBytes", { turn }).result, HEAP_BYTES);
  turn.set(0);
  await Promise.all(sleepers.map(({ result }) => result));
});
