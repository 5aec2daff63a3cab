// The task of passing numbers, one at a time and in order, from one worker to another.

import assert from "node:assert/strict";
import type { Report } from "../harness/contract.js";

export const RING_CAPACITY = 1024;

/** The producer sends 0.5, 1.5 and so on. Each end's result is the next number that it would send or accept. */
export const FIRST_ITEM = 0.5;

/** Checks that both ends have come to the same, right number. */
export function checkStream(reports: Report<number>[]): void {
  for (const { operations, result } of reports) assert.equal(result, FIRST_ITEM + operations);
}
