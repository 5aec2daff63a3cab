// A priority queue, against not sharing at all.

import type { Comparison } from "../harness/contract.js";

export default [
  {
    id: "priority-queue",
    title: "Priority queue `poll` and `put`, 10,000 waiting",
    target: 0.1,
    ours: { contender: "workloads/priorities#priorities", workers: 1 },
    peer: { name: "a binary heap, unshared", contender: "peers/binary-heap#priorities", workers: 1 },
  },
] satisfies Comparison[];
