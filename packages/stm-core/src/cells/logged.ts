// Reads and writes that join the running transaction. These are functions and not private methods
// because those cost more of V8's inlining budget, which the transfer benchmark shows.

import { CONFLICT, OK } from "../../kernel/abi.js";
import type { Hold } from "../lifetime/Hold.js";
import { FOR_CALLER, FOR_TRANSACTION } from "../scope/Holding.js";
import { attempt } from "../transaction/attempt.js";
import { EncodedValue, encode, needsEncoding } from "./EncodedValue.js";
import { readCommitted } from "./committed.js";
import { LOST, Purpose, foundValue } from "./found.js";
import { stage, stageEncoded, stageEncoder } from "./stage.js";

export function succeed(outcome: number): void {
  if (outcome !== OK) attempt.fail(outcome);
}

/** Prepares the transaction for an access to `count` cells. False if none is running. */
export function joins(hold: Hold, cell: number, count: number): boolean {
  return attempt.state === hold.readyState || attempt.join(hold.heap, cell, count);
}

/** The value behind a logged read that returned NaN. */
export function found(hold: Hold, purpose: Purpose): unknown {
  const value = foundValue(hold.heap, purpose, FOR_TRANSACTION);
  return value === LOST ? attempt.fail(hold.kernel.foundKind()) : value;
}

/** For a logged read that returned NaN, whose value is not wanted. */
export function checkFound(hold: Hold): void {
  const kind = hold.kernel.foundKind();
  if (kind >= CONFLICT) attempt.fail(kind);
}

export function read(hold: Hold, cell: number, purpose: Purpose): unknown {
  if (!joins(hold, cell, 1)) return readCommitted(hold.heap, cell, purpose, FOR_CALLER);
  const number = hold.kernel.read(cell);
  return number === number ? number : found(hold, purpose);
}

/** In a transaction, stores `value` and returns what the cell then gives. */
export function writeAndRead(hold: Hold, cell: number, value: unknown): unknown {
  if (EncodedValue.is(value) || !needsEncoding(value)) {
    write(hold, cell, value, false);
    return read(hold, cell, Purpose.Use);
  }
  const encoder = encode(value);
  const { twin } = encoder;
  joins(hold, cell, 1);
  stageEncoder(hold.heap, encoder);
  succeed(hold.kernel.write(cell));
  return twin ?? read(hold, cell, Purpose.Use);
}

/**
 * In a transaction, stores `value` and returns the one that it replaces, if that is wanted. The value's getters
 * run first, so whatever they do comes before all of this.
 */
export function write(hold: Hold, cell: number, value: unknown, wantsPrevious: boolean): unknown {
  const isEncoded = EncodedValue.is(value);
  const encoder = !isEncoded && needsEncoding(value) ? encode(value) : undefined;
  joins(hold, cell, 1);
  const previous = wantsPrevious ? read(hold, cell, Purpose.Replace) : undefined;
  if (isEncoded) stageEncoded(hold.heap, value);
  else if (encoder === undefined) stage(hold.heap, value);
  else stageEncoder(hold.heap, encoder);
  succeed(hold.kernel.write(cell));
  return previous;
}
