// Single steps on a cell's committed value, whether or not a transaction is running.

import { GIVE_WAY, OK } from "../../kernel/abi.js";
import type { Heap } from "../heap/Heap.js";
import type { Hold } from "../lifetime/Hold.js";
import { endBorrowing } from "../lifetime/scoped.js";
import { FOR_CALLBACK } from "../scope/Holding.js";
import { Scope } from "../scope/Scope.js";
import { attempt } from "../transaction/attempt.js";
import { giveWayBlocking, singlePatience } from "../transaction/contention.js";
import { equalTo } from "../values/equality.js";
import { LOST, Purpose, foundValue } from "./found.js";
import { stage } from "./stage.js";

export function readCommitted(heap: Heap, cell: number, purpose: Purpose, terms: number): unknown {
  for (;;) {
    const number = heap.kernel.peek(cell);
    if (number === number) return number;
    const value = foundValue(heap, purpose, terms);
    if (value !== LOST) return value;
  }
}

/** Writes the staged value if the cell is as it was just read. */
function replaceFound(heap: Heap, cell: number): boolean {
  const { kernel } = heap;
  const spoilsOwnAttempt = attempt.running && attempt.heap === heap && kernel.isLogged(cell);
  // A rerun repeats the body's atomic writes. Skipping one that changes nothing lets it finish.
  if (spoilsOwnAttempt && kernel.isStagedSameAsFound()) {
    kernel.unstage();
    return true;
  }
  const outcome = kernel.replace(cell, false);
  if (outcome === GIVE_WAY) giveWayBlocking(heap);
  else if (outcome === OK) singlePatience.renew();
  if (outcome === OK && spoilsOwnAttempt) attempt.extra.selfInflicted = true;
  return outcome === OK;
}

/**
 * Stores `value`, unless `accepts` refuses. That must read the cell, running none of the user's code, and is asked
 * again whenever a commit comes between its read and the write.
 */
export function writeCommitted(hold: Hold, cell: number, value: unknown, accepts: () => boolean): boolean {
  const { heap } = hold;
  stage(heap, value);
  try {
    // A getter in the value may have disposed the object.
    hold.assertUsable();
    do {
      if (!accepts()) return false;
    } while (!replaceFound(heap, cell));
    return true;
  } finally {
    heap.kernel.unstage();
  }
}

/** Returns the previous value, which is decoded first so that a failure to decode changes nothing. */
export function exchange(hold: Hold, cell: number, value: unknown): unknown {
  const scope = new Scope();
  let seen: unknown;
  let previous: unknown;
  try {
    writeCommitted(hold, cell, value, () => {
      seen = readCommitted(hold.heap, cell, Purpose.Replace, FOR_CALLBACK);
      return true;
    });
    return (previous = seen);
  } finally {
    endBorrowing(scope, previous);
  }
}

/** False only after reading a value that differs. Losing a race to a commit means looking again. */
export function compareAndSet(hold: Hold, cell: number, expected: unknown, value: unknown): boolean {
  const matches = equalTo(expected);
  return writeCommitted(hold, cell, value, () => matches(readCommitted(hold.heap, cell, Purpose.Compare, 0)));
}
