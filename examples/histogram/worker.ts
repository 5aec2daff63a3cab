import { workerData } from "node:worker_threads";
import { attach } from "worker-stm";
import { BATCHES, type Simulation, binOf, walk } from "./simulation.js";

const { tickets, histogram, sumOfSquares, farthest, reports } = attach<Simulation>(workerData);

let batches = 0;
for (let batch; (batch = tickets.getAndIncrement(0)) < BATCHES; batches++) {
  for (const position of walk(batch)) {
    histogram.incrementAndGet(binOf(position));
    sumOfSquares.add(position * position);
    farthest.accumulate(Math.abs(position));
  }
}
reports.resolve(batches);
