// Single steps on an array, against bare `Atomics`.

import type { Comparison } from "../harness/contract.js";

const storeLoop = { name: "a loop of `Atomics.store`", contender: "peers/typed-array#rotations", workers: 1 };

export const stores = "Bare numbers";

export default [
  {
    id: "slot-get",
    title: "`atomicGet` of a number",
    target: 1,
    ours: { contender: "workloads/single-cells#reads", workers: 1 },
    peer: { name: "`Atomics.load`", contender: "peers/typed-array#reads", workers: 1 },
  },
  {
    id: "slot-cas",
    title: "`atomicCompareAndSet`",
    target: 0.45,
    ours: { contender: "workloads/single-cells#swaps", workers: 1 },
    peer: { name: "`Atomics.compareExchange`", contender: "peers/typed-array#swaps", workers: 1 },
  },
  {
    id: "slot-list",
    title: "`toArray` of 1,024 numbers",
    target: 0.8,
    ours: { contender: "workloads/single-cells#listings", workers: 1 },
    peer: { name: "a loop of `Atomics.load`", contender: "peers/typed-array#listings", workers: 1 },
  },
  {
    id: "shift-numbers",
    title: "`shiftLeft` of 1,000 numbers",
    target: 0.4,
    ours: { contender: "workloads/shifts#numbers", workers: 1 },
    peer: storeLoop,
  },
  {
    id: "shift-records",
    title: "`shiftLeft` of 1,000 records",
    target: 0.4,
    ours: { contender: "workloads/shifts#records", workers: 1 },
    peer: storeLoop,
  },
] satisfies Comparison[];
