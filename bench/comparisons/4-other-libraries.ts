// Transfers against other libraries and against messages.

import type { Comparison } from "../harness/contract.js";
import { BANK as options } from "../tasks/transfers.js";

function transfers(workers: number, name: string, contender: string): Omit<Comparison, "id"> {
  return {
    title: `Transfers, ${workers} ${workers === 1 ? "worker" : "workers"}`,
    ours: { contender: "workloads/transfers#transfers", workers, options },
    peer: { name, contender: `peers/${contender}`, workers, options },
  };
}

export const stores = "Bare numbers";

export default [
  { id: "effect-v3", target: 25, ...transfers(1, "Effect 3 STM, unshared", "effect-v3#transfers") },
  { id: "effect-v4", target: 25, ...transfers(1, "Effect 4 `tx`, unshared", "effect-v4#transfers") },
  { id: "multithreading-1", target: 25, ...transfers(1, "multithreading `lock`", "multithreading#transfers") },
  { id: "multithreading-2", target: 25, ...transfers(2, "multithreading `lock`", "multithreading#transfers") },
  {
    id: "multithreading-blocking",
    ...transfers(1, "multithreading `blockingLock`", "multithreading#blockingTransfers"),
  },
  { id: "lmdb-1", target: 60, ...transfers(1, "lmdb `transactionSync`", "lmdb#transfers") },
  { id: "lmdb-2", target: 60, ...transfers(2, "lmdb `transactionSync`", "lmdb#transfers") },
  { id: "messages-1", target: 300, ...transfers(1, "`postMessage` to an owner", "messages#transfers") },
  { id: "messages-2", target: 300, ...transfers(2, "`postMessage` to an owner", "messages#transfers") },
  { id: "messages-pipelined", ...transfers(1, "`postMessage`, 256 in flight", "messages#pipelinedTransfers") },
] satisfies Comparison[];
