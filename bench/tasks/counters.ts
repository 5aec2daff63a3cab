// The task of stepping round an array of counters. Every contender visits them in the same order.

import assert from "node:assert/strict";
import type { Report } from "../harness/contract.js";

export const COUNTERS = 1024;
/** Odd, so that a walk comes to every counter, and long enough to leave the cache line. */
const STEP = 37;

/** The counter after `index`. A walk starts from 0. */
export function nextCounter(index: number): number {
  return (index + STEP) & (COUNTERS - 1);
}

function visits(operations: number): number[] {
  const counts = new Array<number>(COUNTERS).fill(Math.floor(operations / COUNTERS));
  for (let left = operations % COUNTERS, index = 0; left > 0; left--) counts[(index = nextCounter(index))]++;
  return counts;
}

/** A check that one worker has added `amount` at each visit. */
export function addedAtEachVisit(amount: number, counters: Iterable<number>): (reports: Report<unknown>[]) => void {
  return ([{ operations }]) => {
    const expected = visits(operations).map((count) => count * amount);
    assert.deepEqual([...counters], expected);
  };
}

/** Counters for a task that only reads. */
export const FIXED_COUNTERS = Array.from({ length: COUNTERS }, (_, index) => index * 3);

/** Checks that one worker's result is the 32-bit sum of the fixed counters that it visited. */
export function checkReads([{ operations, result }]: Report<number>[]): void {
  const sum = visits(operations).reduce((total, count, index) => (total + count * FIXED_COUNTERS[index]) | 0, 0);
  assert.equal(result, sum);
}
