// Workers run seeded random walks into one histogram. The result is the same for any number of them.

import { Worker } from "node:worker_threads";
import { AtomicIntegerArray, DoubleAccumulator, DoubleAdder, Gather, share } from "worker-stm";
import { BATCHES, BINS, STEPS, type Simulation, WALKS_PER_BATCH, startOf } from "./simulation.js";

const MOST_WORKERS = 64;
const BAR_WIDTH = 50;

function draw(counts: number[]): void {
  const tallest = Math.max(...counts);
  for (const [bin, count] of counts.entries()) {
    if (count === 0) continue;
    const range = [bin, bin + 1].map((edge) => startOf(edge).toFixed(1).padStart(4)).join(" to ");
    console.log(`${range} ${String(count).padStart(6)} ${"█".repeat(Math.round((count / tallest) * BAR_WIDTH))}`);
  }
}

const workers = Number(process.argv[2] ?? 4);
if (!Number.isInteger(workers) || workers < 1 || workers > MOST_WORKERS) {
  console.error(`The number of workers must be from 1 to ${MOST_WORKERS}, but is "${process.argv[2]}".`);
  process.exit(1);
}

const simulation: Simulation = {
  tickets: new AtomicIntegerArray(1),
  histogram: new AtomicIntegerArray(BINS),
  sumOfSquares: new DoubleAdder(),
  farthest: new DoubleAccumulator("max", 0),
  reports: new Gather(workers),
};
for (let started = 0; started < workers; started++) {
  const worker = new Worker(new URL("./worker.js", import.meta.url), { workerData: share(simulation) });
  // A worker that crashes cannot report, so its parent does.
  worker.on("error", (error) => simulation.reports.reject(error));
}
const batches = await simulation.reports.waitAsync();

const walks = BATCHES * WALKS_PER_BATCH;
const sumOfSquares = simulation.sumOfSquares.sum();
console.log(`Where ${walks} random walks of ${STEPS} steps ended\n`);
draw(simulation.histogram.toArray());
console.log(`\nSum of squares: ${sumOfSquares} (${(sumOfSquares / walks).toFixed(3)} a walk; theory says 1)`);
console.log(`Farthest from the start: ${simulation.farthest.get().toFixed(3)}`);
console.log(`Batches run by each worker: ${batches.join(", ")}`);
