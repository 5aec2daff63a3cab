// One worker of a team. It runs a round whenever it is told to.

import { parentPort, workerData } from "node:worker_threads";
import { loadContender } from "./catalogue.js";
import { now } from "./clock.js";
import type { Report, Seat } from "./contract.js";
import { type Profile, profileOf } from "./profile.js";

/** A worker's `workerData`. */
export interface Assignment {
  contender: string;
  shared: unknown;
  seat: Seat;
}

/** Run until a time, or do a number of operations. */
export type Order = ({ until: number } | { count: number }) & { profile?: boolean };

/** A worker's answer to an order. */
export interface Receipt extends Report<unknown> {
  start: number;
  end: number;
  profile?: Profile;
}

/** Long enough to hide the reading of the clock, and short enough for workers to stop together. */
const BATCH_MILLISECONDS = 0.25;

const { contender, shared, seat } = workerData as Assignment;
const runner = (await loadContender(contender)).join(shared, seat);
if (contender.startsWith("workloads/")) (await import("./warm.js")).warmWithMixedValues();

let operations = 0;
let batch = 1;

async function runUntil(until: number): Promise<void> {
  for (let time = now(); time < until;) {
    const [start, pending] = [time, runner.run(batch)];
    if (pending) await pending;
    operations += batch;
    time = now();
    if (time - start < BATCH_MILLISECONDS) batch *= 2;
  }
}

async function runCount(count: number): Promise<void> {
  await runner.run(count);
  operations += count;
}

parentPort!.on("message", async (order: Order) => {
  const start = now();
  const run = (): Promise<void> => ("until" in order ? runUntil(order.until) : runCount(order.count));
  const profile = order.profile ? await profileOf(run) : ((await run()) as undefined);
  const receipt: Receipt = { start, end: now(), operations, result: runner.result?.(), profile };
  parentPort!.postMessage(receipt);
});
parentPort!.postMessage("ready");
