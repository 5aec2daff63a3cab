// Reads and writes that join the running transaction. These are functions and not private methods
// because those cost more of V8's inlining budget, which the transfer benchmark shows.

import { OK } from "../../kernel/abi.js";
import { heapMismatch } from "../errors.js";
import type { Hold } from "../lifetime/Hold.js";
import { attempt } from "../transaction/attempt.js";
import { takenByAttempt } from "./Borrowing.js";
import { readCommitted } from "./committed.js";
import { LOST, Purpose, foundValue, stage } from "./transfer.js";

export function succeed(outcome: number): void {
  if (outcome !== OK) attempt.fail(outcome);
}

/** Prepares the transaction for an access to `count` cells. False if none is running. */
export function joins(hold: Hold, cell: number, count: number): boolean {
  return attempt.ready === hold.heapNumber || attempt.join(hold.heap, cell, count);
}

/** The value behind a logged read that returned NaN. */
export function found(hold: Hold, purpose: Purpose): unknown {
  const value = foundValue(hold.heap, purpose, takenByAttempt);
  return value === LOST ? attempt.fail(hold.kernel.foundKind()) : value;
}

export function read(hold: Hold, cell: number, purpose: Purpose): unknown {
  if (!joins(hold, cell, 1)) return readCommitted(hold.heap, cell, purpose);
  const number = hold.kernel.read(cell);
  return number === number ? number : found(hold, purpose);
}

/** For a cell that the transaction has joined. */
export function write(hold: Hold, cell: number, value: unknown): void {
  stage(hold.heap, value);
  if (attempt.heap !== hold.heap) {
    // A getter in the value used another heap.
    hold.kernel.unstage();
    throw heapMismatch("The transaction uses objects from");
  }
  succeed(hold.kernel.write(cell));
}
