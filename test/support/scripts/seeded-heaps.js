// Two workers each make a heap, with the same random numbers. Prints what their handles lead to.

import { once } from "node:events";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";
import { TransactionalRef, attach, share } from "@worker-stm/core";

if (isMainThread) {
  const stub = process.argv[2] === "stub";
  const workers = ["first", "second"].map(
    (name) => new Worker(new URL(import.meta.url), { workerData: { name, stub } }),
  );
  const messages = await Promise.all(workers.map((worker) => once(worker, "message")));
  console.log(messages.map(([handle]) => attach(handle).get()).join());
  for (const worker of workers) await worker.terminate();
} else {
  if (workerData.stub) Math.random = () => 0.5;
  parentPort.postMessage(share(new TransactionalRef(workerData.name)));
  parentPort.on("message", () => {});
}
