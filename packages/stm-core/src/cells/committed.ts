// Single steps on a cell's committed value, whether or not a transaction is running.

import { GIVE_WAY, OK } from "../../kernel/abi.js";
import type { Heap } from "../heap/Heap.js";
import type { Hold } from "../lifetime/Hold.js";
import { attempt } from "../transaction/attempt.js";
import { giveWayBlocking, singlePatience } from "../transaction/contention.js";
import { equalTo } from "../values/equality.js";
import { Borrowing } from "./Borrowing.js";
import { LOST, Purpose, type Taken, foundValue, stage } from "./transfer.js";

export function readCommitted(heap: Heap, cell: number, purpose: Purpose, taken?: Taken): unknown {
  for (;;) {
    const number = heap.kernel.peek(cell);
    if (number === number) return number;
    const value = foundValue(heap, purpose, taken);
    if (value !== LOST) return value;
  }
}

/** Writes the staged value if the cell is as it was just read. */
export function replaceFound(heap: Heap, cell: number): boolean {
  const { kernel } = heap;
  const spoilsOwnAttempt = attempt.running && attempt.heap === heap && kernel.isLogged(cell);
  // A rerun repeats the body's atomic writes. Skipping one that changes nothing lets it finish.
  if (spoilsOwnAttempt && kernel.isStagedSameAsFound()) {
    kernel.unstage();
    return true;
  }
  const outcome = kernel.replace(cell);
  if (outcome === GIVE_WAY) giveWayBlocking(heap);
  else if (outcome === OK) singlePatience.renew();
  if (outcome === OK && spoilsOwnAttempt) attempt.extra.selfInflicted = true;
  return outcome === OK;
}

/** Returns the previous value, which is decoded first so that a failure to decode changes nothing. */
export function exchange(hold: Hold, cell: number, value: unknown): unknown {
  const { heap } = hold;
  stage(heap, value);
  try {
    // A getter in the value may have disposed the object.
    hold.assertUsable();
    for (;;) {
      const borrowing = new Borrowing();
      const previous = readCommitted(heap, cell, Purpose.Replace, borrowing.taken);
      borrowing.plan(previous, previous);
      const replaced = replaceFound(heap, cell);
      // The write outlasts a rerun, so the caller's holds on what it replaced must too.
      if (replaced) borrowing.keepPlanned();
      borrowing.end();
      if (replaced) return previous;
    }
  } catch (error) {
    heap.kernel.unstage();
    throw error;
  }
}

/** False only after reading a value that differs. Losing a race to a commit means looking again. */
export function compareAndSet(hold: Hold, cell: number, expected: unknown, value: unknown): boolean {
  const { heap } = hold;
  const matches = typeof expected === "number" ? undefined : equalTo(expected);
  stage(heap, value);
  let replaced = false;
  try {
    hold.assertUsable();
    while (!replaced) {
      const actual = readCommitted(heap, cell, Purpose.Compare);
      if (!(matches ? matches(actual) : Object.is(actual, expected))) break;
      replaced = replaceFound(heap, cell);
    }
    return replaced;
  } finally {
    if (!replaced) heap.kernel.unstage();
  }
}
