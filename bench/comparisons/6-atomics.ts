// The atomics package against what a program would use without it.

import type { Comparison } from "../harness/contract.js";

function sides(task: string, name: string, peer: string, workers: number): Pick<Comparison, "ours" | "peer"> {
  return { ours: { contender: `workloads/atomics#${task}`, workers }, peer: { name, contender: peer, workers } };
}

function againstBare(task: string, name: string): Pick<Comparison, "ours" | "peer"> {
  return sides(task, name, `peers/bare-atomics#${task}`, 1);
}

export const stores = "Atomic types";

export default [
  { id: "atomics-get", title: "Integer `get`", target: 0.9, ...againstBare("get", "`Atomics.load`") },
  { id: "atomics-add", title: "Integer `getAndAdd`", target: 0.9, ...againstBare("add", "`Atomics.add`") },
  {
    id: "atomics-cas",
    title: "Integer `get` and `compareAndSet`",
    target: 0.9,
    ...againstBare("compareAndSet", "bare `Atomics`"),
  },
  {
    id: "atomics-double",
    title: "Double `addAndGet`",
    target: 1.5,
    ...againstBare("addDouble", "a `BigInt64Array` CAS loop"),
  },
  {
    id: "atomics-adder",
    title: "`DoubleAdder`, 2 workers",
    target: 2,
    ...sides("adder", "one shared double", "workloads/atomics#oneDouble", 2),
  },
  {
    id: "atomics-ring",
    title: "Numbers through the ring, 2 workers",
    target: 1,
    ...sides("stream", "ringbuf.js", "peers/ringbuf#stream", 2),
  },
] satisfies Comparison[];
