import { parentPort } from "node:worker_threads";
import { TransactionalRef, share, stats } from "@worker-stm/core";
import { startWorker } from "../workers.js";

export function fillNested({ outer, list }) {
  outer.get().inner.set("from the worker");
  list[1].set(new TransactionalRef("made by the worker"));
  return outer.get().inner === list[0];
}

export const makeAndShare = () => share(new TransactionalRef("parting gift"));

export const heapBytes = () => stats().heapBytes;

export async function holdForever({ depth, ready }) {
  share(new TransactionalRef("x".repeat(100_000)));
  if (depth > 1) startWorker("sharing.holdForever", {}, { depth: depth - 1, ready });
  else Atomics.store(ready, 0, 1);
  await new Promise((resolve) => parentPort.once("message", resolve));
}

export const makeLargeObject = () => void share(new TransactionalRef("x".repeat(100_000)));

/** Starts a worker without having used the heap itself, and looks at the heap only after its end. */
export async function manage() {
  await startWorker("sharing.makeLargeObject").result;
  return stats().heapBytesUsed;
}
