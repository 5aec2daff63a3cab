// Transfers against hand-written locks.

import type { Comparison } from "../harness/contract.js";
import { BANK, type Bank } from "../tasks/transfers.js";

const DISJOINT: Bank = { ...BANK, disjoint: true };
const HOT: Bank = { accounts: 8 };

type Sides = Pick<Comparison, "ours" | "peer">;

function againstMutex(options: Bank, workers: number, task = "transfers"): Sides {
  return {
    ours: { contender: `workloads/transfers#${task}`, workers, options },
    peer: { name: "one mutex", contender: `peers/one-mutex#${task}`, workers, options },
  };
}

function againstCellLocks(options: Bank, workers: number): Sides {
  return {
    ours: { contender: "workloads/transfers#transfers", workers, options },
    peer: { name: "a lock for each cell", contender: "peers/cell-locks#transfers", workers, options },
  };
}

export const stores = "Bare numbers";

export default [
  { id: "mutex-1", title: "Transfers, 1 worker", target: 0.6, ...againstMutex(BANK, 1) },
  { id: "mutex-2", title: "Transfers, 2 workers", target: 1, ...againstMutex(BANK, 2) },
  { id: "mutex-8", title: "Transfers, 8 workers", target: 1, ...againstMutex(BANK, 8) },
  { id: "mutex-disjoint", title: "Disjoint halves, 2 workers", target: 1.5, ...againstMutex(DISJOINT, 2) },
  {
    id: "scaling-disjoint",
    title: "Disjoint halves, 2 workers",
    target: 1.8,
    ours: againstMutex(DISJOINT, 2).ours,
    peer: { name: "worker-stm, 1 worker", ...againstMutex({ accounts: DISJOINT.accounts / 2 }, 1).ours },
  },
  {
    id: "mutex-work",
    title: "Transfers with 1 µs of work, 2 workers",
    target: 1.7,
    ...againstMutex(BANK, 2, "transfersWithWork"),
  },
  {
    // A contended lock also pays to wake its waiters. With one worker it has the best rate that one lock allows.
    id: "mutex-work-ceiling",
    title: "Transfers with 1 µs of work, 2 workers",
    ours: againstMutex(BANK, 2, "transfersWithWork").ours,
    peer: { ...againstMutex(BANK, 1, "transfersWithWork").peer, name: "one mutex, 1 worker" },
  },
  { id: "mutex-hot", title: "8 hot cells, 8 workers", target: 0.6, ...againstMutex(HOT, 8) },
  { id: "cell-locks-1", title: "Transfers, 1 worker", ...againstCellLocks(BANK, 1) },
  { id: "cell-locks-2", title: "Transfers, 2 workers", ...againstCellLocks(BANK, 2) },
] satisfies Comparison[];
