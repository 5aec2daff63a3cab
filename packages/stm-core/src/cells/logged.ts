// Reads and writes that join the running transaction. These are functions and not private methods
// because those cost more of V8's inlining budget, which the transfer benchmark shows.

import { CONFLICT, OK } from "../../kernel/abi.js";
import type { Hold } from "../lifetime/Hold.js";
import { FOR_CALLER, FOR_TRANSACTION } from "../scope/Holding.js";
import { attempt } from "../transaction/attempt.js";
import type { Encoder } from "../values/Encoder.js";
import { EncodedValue, encode, needsEncoding } from "./EncodedValue.js";
import { readCommitted } from "./committed.js";
import { LOST, Purpose, foundValue } from "./found.js";
import { stage, stageEncoder } from "./stage.js";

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

/** The value's getters run here, before its cell is touched. Undefined for one that has none to run. */
function encoderFor(value: unknown): Encoder | undefined {
  return !EncodedValue.is(value) && needsEncoding(value) ? encode(value) : undefined;
}

function store({ heap, kernel }: Hold, cell: number, value: unknown, encoder: Encoder | undefined): void {
  if (encoder === undefined) stage(heap, value);
  else stageEncoder(heap, encoder);
  succeed(kernel.write(cell));
}

/** In a transaction, stores `value` and returns what the cell then gives. */
export function writeAndRead(hold: Hold, cell: number, value: unknown): unknown {
  const encoder = encoderFor(value);
  const twin = encoder?.twin;
  joins(hold, cell, 1);
  store(hold, cell, value, encoder);
  return twin ?? read(hold, cell, Purpose.Use);
}

/** In a transaction, stores `value` and returns the one that it replaces, if that is wanted. */
export function write(hold: Hold, cell: number, value: unknown, wantsPrevious: boolean): unknown {
  const encoder = encoderFor(value);
  joins(hold, cell, 1);
  const previous = wantsPrevious ? read(hold, cell, Purpose.Replace) : undefined;
  store(hold, cell, value, encoder);
  return previous;
}
