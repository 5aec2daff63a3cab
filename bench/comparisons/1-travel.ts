// Larger transactions over four maps. No lock can guard a `Map` across threads, so the peers have one thread.

import type { Comparison } from "../harness/contract.js";

const contender = "workloads/travel#travel";

export const stores = "Maps";

export default [
  {
    id: "travel-1",
    title: "Travel bookings, 1 worker",
    target: 0.35,
    ours: { contender, workers: 1 },
    peer: { name: "`Map`, unshared", contender: "peers/plain-maps#travel", workers: 1 },
  },
  {
    id: "travel-2",
    title: "Travel bookings, 2 workers",
    target: 1.7,
    ours: { contender, workers: 2 },
    peer: { name: "worker-stm, 1 worker", contender, workers: 1 },
  },
] satisfies Comparison[];
