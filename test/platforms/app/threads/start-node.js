// Starts a job on node:worker_threads. It is also that worker's script.

import { once } from "node:events";
import { Worker, parentPort, workerData } from "node:worker_threads";
import { runJob } from "../scenarios/jobs.js";

export function start(message) {
  const worker = new Worker(new URL(import.meta.url), { workerData: message });
  return { result: once(worker, "message").then(([result]) => result), terminate: () => worker.terminate() };
}

if (workerData?.job) parentPort.postMessage(await runJob(workerData, start));
