import { once } from "node:events";
import { setImmediate as nextTurn, setTimeout as delay } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { share } from "@worker-stm/core";

export const sharedInts = (length) => new Int32Array(new SharedArrayBuffer(length * 4));

/** Starts `job`, written "file.function". `result` gives its return value once the thread has been reaped. */
export function startWorker(job, objects = {}, parameters = {}) {
  const workerData = { job, handle: share(objects), gate: sharedInts(1).fill(1), id: 0, ...parameters };
  const worker = new Worker(new URL("./worker.js", import.meta.url), { workerData, execArgv: [] });
  let returned;
  worker.on("message", (message) => (returned = message));
  const result = once(worker, "exit")
    .then(nextTurn)
    .then(nextTurn)
    .then(() => returned);
  return { worker, gate: workerData.gate, result, stop: () => worker.terminate().then(() => result) };
}

/** Runs `count` workers that begin together, and gives what they return. */
export function runWorkers(count, job, objects, parameters) {
  const gate = sharedInts(1).fill(count);
  return Promise.all(
    Array.from({ length: count }, (_, id) => startWorker(job, objects, { ...parameters, id, gate }).result),
  );
}

/** Waits for a condition that other threads bring about. A test that never sees it ends in ava's timeout. */
export async function until(condition) {
  while (!condition()) await delay(1);
}
