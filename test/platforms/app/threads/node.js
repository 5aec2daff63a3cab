// Runs every scenario on node:worker_threads, and prints what they gave.

import { once } from "node:events";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";
import { runAll } from "../scenarios/all.js";
import { runJob } from "../scenarios/jobs.js";

function start(message) {
  const worker = new Worker(new URL(import.meta.url), { workerData: message });
  return { result: once(worker, "message").then(([result]) => result), terminate: () => worker.terminate() };
}

if (isMainThread) {
  console.log(JSON.stringify(await runAll(start)));
} else {
  parentPort.postMessage(runJob(workerData));
}
