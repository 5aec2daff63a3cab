// Records with a cell for each field, against bare numbers and against V8's own shared structs.

import type { Comparison } from "../harness/contract.js";
import { BANK as options } from "../tasks/transfers.js";

function againstNumbers(kind: string, target: number, workers: number): Comparison {
  return {
    id: `${kind}-${workers}`,
    title: `Transfers between ${kind}, ${workers} worker${workers === 1 ? "" : "s"}`,
    target,
    ours: { contender: `workloads/fields#${kind}`, workers, options },
    peer: { name: "worker-stm, numbers", contender: "workloads/transfers#transfers", workers, options },
  };
}

function againstSharedStructs(workers: number): Comparison {
  const { title, ours } = againstNumbers("structs", 0, workers);
  const peer = {
    name: "V8's shared structs, one mutex",
    contender: "peers/shared-structs#transfers",
    workers,
    options,
  };
  return { id: `harmony-${workers}`, title, flags: ["--harmony-struct"], ours, peer };
}

export const stores = "Records and documents";

export default [
  againstNumbers("structs", 0.7, 1),
  againstNumbers("structs", 0.7, 2),
  againstNumbers("rows", 0.5, 1),
  againstNumbers("rows", 0.5, 2),
  againstSharedStructs(1),
  againstSharedStructs(2),
] satisfies Comparison[];
