import assert from "node:assert/strict";
import { once } from "node:events";
import { availableParallelism, cpus } from "node:os";
import { Worker } from "node:worker_threads";
import { TransactionalReferenceArray, share, stats } from "worker-stm";
import { FILLERS, measureFill } from "./workloads/growth.js";
import type { Round, Setup } from "./workloads/transfers.js";

const ACCOUNTS = 1024;
const OPENING_BALANCE = 1000;
const ROUNDS = 9;
const ROUND_MILLISECONDS = 200;

const sum = (numbers: Iterable<number>): number => [...numbers].reduce((total, number) => total + number, 0);
const median = (numbers: number[]): number => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Millions of transfers a second. */
async function runRound(workers: Worker[], contender: Round["contender"]): Promise<number> {
  const start = performance.now();
  const round: Round = { contender, until: Date.now() + ROUND_MILLISECONDS };
  for (const worker of workers) worker.postMessage(round);
  const counts = await Promise.all(workers.map(async (worker) => (await once(worker, "message"))[0] as number));
  return sum(counts) / (performance.now() - start) / 1000;
}

async function compareTransfers(workerCount: number): Promise<void> {
  using accounts = new TransactionalReferenceArray(ACCOUNTS, OPENING_BALANCE);
  const balances = new Float64Array(new SharedArrayBuffer(ACCOUNTS * 8)).fill(OPENING_BALANCE);
  const shared = { accounts: share(accounts), balances, lock: new SharedArrayBuffer(64) };
  const workers = Array.from({ length: workerCount }, (_, index) => {
    const workerData: Setup = { ...shared, seed: Math.imul(index + 1, 0x9e3779b1) };
    return new Worker(new URL("./workloads/transfers.js", import.meta.url), { workerData });
  });

  const rounds: { stm: number; mutex: number }[] = [];
  const warmUps = 3;
  for (let round = 0; round < warmUps + ROUNDS; round++) {
    rounds.push({ stm: await runRound(workers, "stm"), mutex: await runRound(workers, "mutex") });
    assert.equal(sum(accounts), ACCOUNTS * OPENING_BALANCE);
    assert.equal(sum(balances), ACCOUNTS * OPENING_BALANCE);
  }
  await Promise.all(workers.map((worker) => worker.terminate()));

  const timed = rounds.slice(warmUps);
  const ratios = timed.map(({ stm, mutex }) => stm / mutex);
  const figures = [median(timed.map(({ stm }) => stm)), median(timed.map(({ mutex }) => mutex)), median(ratios)];
  const spread = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
  console.log(
    `${String(workerCount).padStart(7)}${figures.map((n) => n.toFixed(2).padStart(12)).join("")}   ${spread}`,
  );
}

function measureCells(): void {
  const cells = 4_000_000;
  new TransactionalReferenceArray(0).dispose();
  const before = { shared: stats().heapBytesUsed, javaScript: process.memoryUsage().heapUsed };
  using array = new TransactionalReferenceArray(cells, 0.5);
  const shared = (stats().heapBytesUsed - before.shared) / array.length;
  const javaScript = Math.max(0, process.memoryUsage().heapUsed - before.javaScript) / array.length;
  console.log(`A numeric cell: ${shared.toFixed(2)} bytes shared, ${javaScript.toFixed(2)} bytes of JavaScript heap\n`);
}

function compareGrowth(): void {
  console.log("\nFilling a collection one call at a time: 1,000,000 over 100,000, medians of 3");
  for (const [name, fill] of Object.entries(FILLERS)) {
    measureFill(fill, 100_000);
    const runs = [1, 2, 3].map(() => ({ tenth: measureFill(fill, 100_000), whole: measureFill(fill, 1_000_000) }));
    const time = median(runs.map(({ tenth, whole }) => whole.milliseconds / tenth.milliseconds)).toFixed(1);
    const memory = median(runs.map(({ tenth, whole }) => whole.bytes / tenth.bytes)).toFixed(1);
    const microseconds = (median(runs.map(({ whole }) => whole.milliseconds)) / 1000).toFixed(2);
    const bytes = Math.round(median(runs.map(({ whole }) => whole.bytes)) / 1_000_000);
    console.log(
      `${name}: ${time} times the time, ${memory} times the memory; ${microseconds} µs and ${bytes} bytes each`,
    );
  }
}

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores, ${cpus()[0]?.model}\n`);
measureCells();
console.log(`Two-cell transfers on ${ACCOUNTS} numbers, in millions a second: medians of ${ROUNDS} interleaved rounds`);
console.log("workers  worker-stm       mutex       ratio   spread");
for (const workerCount of [1, 2, 8]) await compareTransfers(workerCount);
compareGrowth();
