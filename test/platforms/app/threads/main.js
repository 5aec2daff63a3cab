// Runs every scenario on node:worker_threads, and prints what they gave.

import { once } from "node:events";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";
import { runJob } from "../scenarios/jobs.js";
import * as scenarios from "../scenarios/scenarios.js";

function start(message) {
  const worker = new Worker(new URL(import.meta.url), { workerData: message });
  return { result: once(worker, "message").then(([result]) => result), terminate: () => worker.terminate() };
}

if (isMainThread) {
  const results = {};
  for (const [name, scenario] of Object.entries(scenarios)) results[name] = await scenario(start);
  console.log(JSON.stringify(results));
} else {
  parentPort.postMessage(runJob(workerData));
}
