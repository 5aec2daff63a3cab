// What a handle in every task costs, against attaching once. It needs no harness, so Bun and Deno can run it too.

import { once } from "node:events";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";
import { type Handle, TransactionalRef, attach, share } from "worker-stm";

type Counter = TransactionalRef<number>;

const RUNS = 5;
const RUN_MILLISECONDS = 200;

/** The median of the runs, in microseconds for one task and its answer. */
async function timeTasks(worker: Worker, task: Handle<Counter> | null): Promise<string> {
  const times: number[] = [];
  while (times.length < RUNS) {
    const start = performance.now();
    let tasks = 0;
    for (; performance.now() - start < RUN_MILLISECONDS; tasks++) {
      worker.postMessage(task);
      await once(worker, "message");
    }
    times.push(((performance.now() - start) * 1000) / tasks);
  }
  return `${Math.round(times.sort((low, high) => low - high)[RUNS >> 1])} µs`;
}

if (isMainThread) {
  const handle = share(new TransactionalRef(0));
  const worker = new Worker(new URL(import.meta.url), { workerData: handle });
  const report = async (state: string): Promise<void> => {
    console.log(`${state}: ${await timeTasks(worker, handle)} with a handle, ${await timeTasks(worker, null)} without`);
  };
  await report("A new worker");
  worker.postMessage("grow");
  await report("With a million objects in it");
  await worker.terminate();
} else {
  const attached = attach<Counter>(workerData);
  const ballast: object[] = [];
  parentPort?.on("message", (task: Handle<Counter> | "grow" | null) => {
    if (task === "grow") while (ballast.length < 1e6) ballast.push({ index: ballast.length });
    else parentPort?.postMessage((task === null ? attached : attach(task)).update((count) => count + 1));
  });
}
