// How the cost of a priority queue grows with its size. In n log n, a million take 1.2 times as long each as a tenth.

import assert from "node:assert/strict";
import { TransactionalPriorityQueue } from "worker-stm";
import type { Cost, Figure } from "../harness/contract.js";
import { Random } from "../tasks/Random.js";
import { TENTH, WHOLE } from "../tasks/sizes.js";

const random = new Random(0);
const ORDERS: Record<string, (index: number) => number> = {
  ascending: (index) => index,
  descending: (index) => -index,
  random: () => random.next(),
};

/** Puts `count` values and polls them all. */
function microsecondsEach(priorityOf: (index: number) => number, count: number): number {
  const queue = new TransactionalPriorityQueue<number>();
  const start = performance.now();
  for (let index = 0; index < count; index++) {
    const priority = priorityOf(index);
    queue.put(priority, priority);
  }
  let inOrder = 0;
  for (let last = -Infinity, next; (next = queue.poll()) !== undefined; last = next) if (next >= last) inOrder++;
  const microseconds = ((performance.now() - start) * 1000) / count;
  assert.equal(inOrder, count);
  queue.dispose();
  return microseconds;
}

function measure(order: string): Figure[] {
  microsecondsEach(ORDERS[order], TENTH);
  const tenths = [1, 2, 3].map(() => microsecondsEach(ORDERS[order], TENTH));
  const whole = microsecondsEach(ORDERS[order], WHOLE);
  return [
    { title: `A priority queue's \`put\` and \`poll\`, 1,000,000 ${order}`, unit: "µs", samples: [whole] },
    { title: "That over the same for 100,000", unit: "times", limit: 2, samples: tenths.map((tenth) => whole / tenth) },
  ];
}

export default Object.keys(ORDERS).map((order) => ({
  id: `priorities-${order}`,
  measure: () => measure(order),
})) satisfies Cost[];
