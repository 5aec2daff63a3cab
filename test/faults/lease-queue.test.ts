import { setTimeout as delay } from "node:timers/promises";
import { TransactionalRef } from "@worker-stm/core";
import test from "ava";
import { range } from "../support/helpers.js";
import { startWorker } from "../support/workers.js";

test("a write is not held up for a second, however many stalled threads take priority in turn", async (t) => {
  const clock = new TransactionalRef(0);
  const holders = range(8).map(() => startWorker("leases.outlastLeases", { clock }));
  const waits = [];
  // Until the longest term has been met a few times, by each kind of write.
  while (waits.filter((wait) => wait > 500).length < 8) {
    const start = performance.now();
    if (waits.length % 2 === 0) clock.update((ticks) => ticks + 1);
    else clock.atomicSet(clock.atomicGet() + 1);
    waits.push(performance.now() - start);
    await delay(1);
  }
  await Promise.all(holders.map(({ stop }) => stop()));
  t.log(`longest wait: ${Math.round(Math.max(...waits))} ms`);
  t.true(Math.max(...waits) < 1000);
});
