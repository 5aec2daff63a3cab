// Tasks of one worker on the slots of an array, in which slot `i` starts as `i`.

import assert from "node:assert/strict";
import type { Report } from "../harness/contract.js";

/** Single-slot tasks visit this many slots in turn. A power of two. */
export const SLOTS = 1024;
/** A rotation shifts this many slots left, and puts the first at the end. */
export const ROTATED_SLOTS = 1000;

/** 0, 1, 2 and so on. */
export function indices(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** The worker reports the sum of all that it has read. */
export function checkReads([{ operations, result }]: Report<number>[]): void {
  const sumBelow = (count: number): number => (count * (count - 1)) / 2;
  assert.equal(result, Math.floor(operations / SLOTS) * sumBelow(SLOTS) + sumBelow(operations % SLOTS));
}

/** Step `n` changes slot `n % SLOTS` from `n` to `n + SLOTS`, so one that fails spoils the slot for good. */
export function checkSwaps(values: Iterable<number>, [{ operations }]: Report[]): void {
  const expected = indices(SLOTS).map((slot) => slot + Math.ceil((operations - slot) / SLOTS) * SLOTS);
  assert.deepEqual([...values], expected);
}

/** Rotating keeps the values different, so no write can be skipped as changing nothing. */
export function checkRotations<E>(values: Iterable<E>, original: E[], [{ operations }]: Report[]): void {
  const offset = operations % original.length;
  assert.deepEqual([...values], [...original.slice(offset), ...original.slice(0, offset)]);
}

/** Each step lists every slot. The worker reports its last list. */
export function checkListing([{ result }]: Report<number[]>[]): void {
  assert.deepEqual(result, indices(SLOTS));
}
