// Small records, edited in place.

import type { Comparison } from "../harness/contract.js";
import { BANK as options } from "../tasks/transfers.js";

const peer = { name: "`SharedJsonBuffer`", contender: "peers/multithreading#records", workers: 1, options };

export const stores = "Records and documents";

export default [
  {
    id: "records-set",
    title: "Edit two records by `set`",
    target: 2,
    ours: { contender: "workloads/records#bySet", workers: 1, options },
    peer,
  },
  {
    id: "records-numbers",
    title: "Edit two records by `set`",
    target: 0.17,
    ours: { contender: "workloads/records#bySet", workers: 1, options },
    peer: { name: "worker-stm, numbers", contender: "workloads/transfers#transfers", workers: 1, options },
  },
  {
    id: "records-update",
    title: "Edit two records by `update`",
    target: 1.5,
    ours: { contender: "workloads/records#byUpdate", workers: 1, options },
    peer,
  },
] satisfies Comparison[];
