// Whether filling and emptying a sorted map takes n log n, whatever order the keys come in.

import assert from "node:assert/strict";
import { TransactionalSortedMap, stats } from "worker-stm";
import type { Cost, Figure } from "../harness/contract.js";
import { shuffled } from "../tasks/sorted.js";
import { TENTH, WHOLE } from "../tasks/sizes.js";

const SIZES = [TENTH, WHOLE];
/** Time in proportion to n log n gives 12, and to n to the power 1.5 gives 32. The rest is for cache misses. */
const MOST_GROWTH = 20;

const ORDERS: Record<string, (count: number) => Int32Array> = {
  ascending: (count) => shuffled(count).sort(),
  descending: (count) => shuffled(count).sort().reverse(),
  random: shuffled,
};

function fillAndEmpty(keys: Int32Array): { milliseconds: number; bytes: number } {
  const map = new TransactionalSortedMap<number, number>();
  const [start, before] = [performance.now(), stats().heapBytesUsed];
  for (const key of keys) map.set(key, key);
  const bytes = stats().heapBytesUsed - before;
  assert.equal(map.size, keys.length);
  for (const key of keys) assert.ok(map.delete(key));
  const milliseconds = performance.now() - start;
  assert.equal(stats().heapBytesUsed, before);
  map.dispose();
  return { milliseconds, bytes };
}

function measure(order: string): Figure[] {
  const [tenth, whole] = SIZES.map(ORDERS[order]);
  fillAndEmpty(tenth);
  const runs = [1, 2].map(() => [fillAndEmpty(tenth), fillAndEmpty(whole)]);
  const title = `A sorted map of 1,000,000 ${order} keys`;
  return [
    {
      title: `${title}: a key's \`set\` and \`delete\``,
      unit: "µs",
      samples: runs.map(([, { milliseconds }]) => (milliseconds * 1000) / whole.length),
    },
    {
      title: `${title}: time over that of 100,000, where n log n gives 12`,
      unit: "times",
      limit: MOST_GROWTH,
      samples: runs.map(([small, large]) => large.milliseconds / small.milliseconds),
    },
    { title: `${title}: a key's memory`, unit: "bytes", samples: runs.map(([, { bytes }]) => bytes / whole.length) },
  ];
}

export default Object.keys(ORDERS).map((order) => ({
  id: `growth-sorted-${order}`,
  measure: () => measure(order),
})) satisfies Cost[];
