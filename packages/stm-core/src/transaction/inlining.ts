// The tricks that let V8 compile a transaction on numbers, with its body, into straight calls of the kernel. The
// transfer benchmark pays for each. Without them, `atomically` would be `runTransaction`, and `readyCell` would be 0.

import { CELL_BYTES, OK } from "../../kernel/abi.js";
import { finishTransaction, runTransaction } from "./atomically.js";
import { LEFT, NOT_TRIED, PRIMED, type Premise, READY, RUNNING, THREW, attempt, readyKernel } from "./attempt.js";
import type { Body, TransactionOptions } from "./options.js";

/**
 * @internal Keeps a slow path from using up the inlining budget of its quick one. Call it as `slow[0].call(...)`,
 * which V8 cannot see past.
 */
export function outOfLine<Slow>(slow: Slow): readonly [Slow] {
  return [slow];
}

/** @internal What a quick access needs of a hold. */
export interface QuickCells {
  readonly readyState: number;
  readonly start: number;
  readonly reach: number;
}

/** @internal The cell, if an access can go straight to `readyKernel`, or 0. It checks the index without a call. */
export function readyCell(hold: QuickCells, index: number): number {
  return attempt.state === hold.readyState && typeof index === "number" && index >>> 0 === index && index < hold.reach
    ? hold.start + index * CELL_BYTES
    : 0;
}

const run = outOfLine(runTransaction);
const finish = outOfLine(finishTransaction);

/**
 * Runs `body` as one transaction and returns its result. The body is rerun after a conflict, so it
 * should have no other effects. If it throws, nothing changes. Inside another transaction it joins
 * that one, and a throw undoes only its own writes.
 */
export function atomically<T, Then = never>(body: Body<T, Then>, options?: TransactionOptions): T {
  const current = attempt;
  if (
    current.state !== PRIMED ||
    options !== undefined ||
    typeof body !== "function" ||
    (body as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] !== undefined
  ) {
    return run[0].call(null, body, options) as T;
  }
  // `attempt.run`, for a body that leaves nothing to do but the commit.
  current.state = READY;
  let result: T | undefined;
  let thrown: unknown;
  let outcome = NOT_TRIED;
  try {
    result = body() as T;
    if (current.state === READY && current.extras === null && typeof result !== "object")
      outcome = readyKernel.commit();
  } catch (error) {
    thrown = error;
    outcome = THREW;
  }
  if (outcome === OK) {
    current.state = PRIMED;
    return result as T;
  }
  current.state = LEFT;
  return finish[0].call(null, body, result, thrown, outcome) as T;
}

/** @internal A transaction that starts from one value, which was read with no log, and replaces it. */
export interface Replacement extends Premise {
  /** Runs the user's code. */
  compute(): unknown;
  /** Commits the new value as a single step, if the premise still holds. */
  commitAlone(value: unknown): boolean;
  /** Writes it in the transaction instead, and gives the result. */
  store(value: unknown): unknown;
  /** All of it as an ordinary body. */
  rerun(): unknown;
}

/**
 * @internal For a PRIMED attempt. The log is used only if the user's code does more than compute.
 * The benchmark of a map's `update` pays for it.
 */
export function atomicallyReplace(replacement: Replacement): unknown {
  const current = attempt;
  current.premise = replacement;
  current.state = RUNNING;
  let result: unknown;
  let thrown: unknown;
  let outcome = NOT_TRIED;
  try {
    result = replacement.compute();
    const hasOnlyComputed = current.premise !== null && current.extras === null && current.signal === null;
    if (hasOnlyComputed && replacement.commitAlone(result)) outcome = OK;
    else result = replacement.store(result);
  } catch (error) {
    thrown = error;
    outcome = THREW;
  }
  current.premise = null;
  current.state = outcome === OK ? PRIMED : LEFT;
  return outcome === OK ? result : finish[0].call(null, replacement.rerun.bind(replacement), result, thrown, outcome);
}
