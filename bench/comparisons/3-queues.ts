// A queue against messages, and a priority queue against not sharing at all.

import type { Comparison } from "../harness/contract.js";

export const stores = "Queues";

export default [
  {
    id: "queue",
    title: "Queue of records, 1 producer, 1 consumer",
    target: 5,
    ours: { contender: "workloads/queue#queue", workers: 2 },
    peer: { name: "`postMessage`", contender: "peers/messages#queue", workers: 2 },
  },
  {
    id: "priority-queue",
    title: "Priority queue `poll` and `put`, 10,000 waiting",
    target: 0.1,
    ours: { contender: "workloads/priorities#priorities", workers: 1 },
    peer: { name: "a binary heap, unshared", contender: "peers/binary-heap#priorities", workers: 1 },
  },
] satisfies Comparison[];
