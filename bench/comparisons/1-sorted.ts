// The sorted map against one that is not shared, and an order book on it against one that a thread owns.

import type { Comparison } from "../harness/contract.js";
import type { Operation } from "../tasks/sorted.js";
import { IN_FLIGHT } from "../tasks/sizes.js";

function sorted(options: Operation, title: string, target: number): Comparison {
  return {
    id: `sorted-${options}`,
    title,
    target,
    ours: { contender: "workloads/sorted-map#sorted", workers: 1, options },
    peer: { name: "sorted-btree, unshared", contender: "peers/sorted-btree#sorted", workers: 1, options },
  };
}

export const stores = "Maps";

export default [
  sorted("get", "Sorted map `get`", 0.3),
  sorted("change", "Sorted map `set` and `delete`", 0.15),
  sorted("range", "Sorted map `range` of 100", 0.15),
  {
    id: "order-book",
    title: "Order book, 2 workers",
    target: 1,
    ours: { contender: "workloads/order-book#orderBook", workers: 2 },
    peer: {
      name: `\`postMessage\`, ${IN_FLIGHT} in flight`,
      contender: "peers/order-book-owner#orderBook",
      workers: 2,
    },
  },
] satisfies Comparison[];
