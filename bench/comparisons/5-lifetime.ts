// Short-lived objects, against a transfer between numbers.

import type { Comparison } from "../harness/contract.js";
import { BANK } from "../tasks/transfers.js";

const peer = {
  name: "worker-stm, a transfer",
  contender: "workloads/transfers#transfers",
  workers: 1,
  options: BANK,
};

export const stores = "Short-lived objects";

export default [
  {
    id: "lifetime-dispose",
    title: "Make a ref and dispose it",
    ours: { contender: "workloads/lifetime#disposed", workers: 1 },
    peer,
  },
  {
    id: "lifetime-scoped",
    title: "Make a ref in `scoped`",
    ours: { contender: "workloads/lifetime#inScope", workers: 1 },
    peer,
  },
] satisfies Comparison[];
