import { Worker, isMainThread, parentPort } from "node:worker_threads";
import { expose, wrap } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import { counters, useCounters } from "../scenarios/counters.js";

if (isMainThread) {
  const worker = new Worker(new URL(import.meta.url));
  console.log(await useCounters(wrap(nodeEndpoint(worker))));
  await worker.terminate();
} else {
  expose(counters, nodeEndpoint(parentPort));
}
