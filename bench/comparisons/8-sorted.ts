// The sorted map against one that is not shared.

import type { Comparison } from "../harness/contract.js";
import type { Operation } from "../tasks/sorted.js";

function sorted(options: Operation, title: string, target: number): Comparison {
  return {
    id: `sorted-${options}`,
    title,
    target,
    ours: { contender: "workloads/sorted-map#sorted", workers: 1, options },
    peer: { name: "sorted-btree, unshared", contender: "peers/sorted-btree#sorted", workers: 1, options },
  };
}

export default [
  sorted("get", "Sorted map `get`", 0.3),
  sorted("change", "Sorted map `set` and `delete`", 0.15),
  sorted("range", "Sorted map `range` of 100", 0.15),
] satisfies Comparison[];
