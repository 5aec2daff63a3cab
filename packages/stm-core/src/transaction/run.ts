// One attempt at a transaction, from its body to its hooks.

import { CELL_BYTES, CONFLICT, GIVE_WAY, INTERRUPTED, OK } from "../../kernel/abi.js";
import { interrupted, nothingRead } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import { reportUncaught } from "../platform.js";
import { ReadSet } from "../waiting/ReadSet.js";
import { CONFLICT_SIGNAL, type Extras, RETRY_SIGNAL, attempt, checkResult } from "./attempt.js";
import { backOff } from "./contention.js";

/** After this many losses in the deferred updates alone, the whole transaction competes for priority. */
const DEFERRED_TRIES = 256;

// Beside the kernel's outcomes: the body has returned and no commit has been tried, or something threw.
export const NOT_TRIED = -1;
export const THREW = -2;

/** An attempt that was undone and should be made again. */
export class Setback {
  constructor(
    readonly heap: Heap,
    /** What to wait for after a `retry`. Null after a conflict. */
    readonly readSet: ReadSet | null,
    readonly mustGiveWay: boolean,
    readonly extras: Extras | null,
  ) {}
}

let conflictObserver: ((heap: Heap) => void) | undefined;

/** `observer` is called for each conflict, while the attempt still holds the objects involved. */
export function observeConflicts(observer: (heap: Heap) => void): void {
  conflictObserver = observer;
}

/** The transaction's own error is already on its way to the caller, so a hook's goes uncaught. */
export function runRollbackHooks(extras: Extras | null): void {
  for (const hook of extras?.rollbackHooks ?? []) {
    try {
      hook();
    } catch (error) {
      reportUncaught(error);
    }
  }
}

function runCommitEffects({ effects }: Extras): void {
  const errors: unknown[] = [];
  for (const effect of effects) {
    try {
      effect.commit?.();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 1) throw new AggregateError(errors, "The transaction committed, but its afterCommit hooks threw");
  if (errors.length === 1) throw errors[0];
}

/** Leaves the transaction, and lets go of what had to outlast its log. */
function end(extras: Extras | null, isLogClosed: boolean): void {
  const { heap } = attempt;
  attempt.running = false;
  attempt.ready = 0;
  if (isLogClosed && heap !== null) attempt.idle = heap.number;
  attempt.signal = attempt.extras = null;
  for (const release of extras?.releases ?? []) release();
}

/** Applies the deferred updates to the latest values and commits, redoing only them on a conflict. */
function commitDeferred(heap: Heap): number {
  const { kernel } = heap;
  const readByBody = kernel.loggedCount();
  const { rollbackHooks } = attempt.extra;
  const hooksOfBody = rollbackHooks.length;
  for (let tries = 1; ; tries++) {
    rollbackHooks.length = hooksOfBody;
    let outcome = CONFLICT;
    try {
      attempt.scope(() => {
        for (const cell of attempt.extra.deferred.keys()) attempt.applyDeferred(cell);
        outcome = kernel.commit();
        if (outcome !== OK) attempt.fail(outcome);
      });
      return OK;
    } catch (error) {
      if (outcome === OK) return OK;
      if (attempt.signal !== CONFLICT_SIGNAL) throw error;
    }
    attempt.signal = null;
    if (outcome === GIVE_WAY || tries === DEFERRED_TRIES || !kernel.rewind(readByBody)) return outcome;
    backOff(heap, tries);
  }
}

/** What the running attempt has read, or null if it read nothing that another transaction could change. */
export function captureReads(): ReadSet | null {
  const { heap, extras } = attempt;
  if (heap === null) return null;
  const stampsByCell = new Map<number, number>();
  for (let index = heap.kernel.loggedCount() - 1; index >= 0; index--) {
    stampsByCell.set(heap.kernel.loggedCell(index), heap.kernel.loggedStamp(index));
  }
  for (const made of extras?.made ?? []) {
    if (made.heap !== heap) continue;
    for (let cell = made.start; cell < made.end; cell += CELL_BYTES) stampsByCell.delete(cell);
  }
  return stampsByCell.size === 0 ? null : new ReadSet(heap, stampsByCell);
}

/** Undoes an attempt that did not commit, and throws unless it should be made again. */
function setBack(outcome: number, thrown: unknown): Setback {
  const { heap, signal } = attempt;
  const readSet = signal === RETRY_SIGNAL ? captureReads() : null;
  const conflicted = signal === CONFLICT_SIGNAL || outcome === CONFLICT || outcome === GIVE_WAY;
  if (heap !== null && conflicted) {
    heap.kernel.countConflict();
    conflictObserver?.(heap);
  }
  const again = heap !== null && (conflicted || readSet !== null);
  attempt.discard();
  attempt.undoEffects(0);
  // The body's own error may carry objects that it read, and its rollback hooks may use them.
  if (again && !attempt.extras?.rollbackHooks.length) attempt.dropTakenSince(0);
  const { extras } = attempt;
  end(extras, true);
  if (again) return new Setback(heap, readSet, outcome === GIVE_WAY, extras);
  runRollbackHooks(extras);
  if (outcome === INTERRUPTED) throw interrupted();
  throw signal === RETRY_SIGNAL ? nothingRead() : (signal ?? thrown);
}

function commit(): number {
  const { heap } = attempt;
  if (heap === null) return OK;
  return attempt.hasDeferred() ? commitDeferred(heap) : heap.kernel.commit();
}

/**
 * Commits an attempt whose body has ended, or undoes it. The caller has already left the transaction,
 * so that a stack overflow on the way here cannot leave the thread inside one.
 */
export function conclude<T>(result: T, thrown: unknown, outcome: number): T | Setback {
  attempt.running = true;
  try {
    try {
      if (outcome === NOT_TRIED) checkResult(result);
      if (outcome === NOT_TRIED && attempt.signal === null) outcome = commit();
    } catch (error) {
      thrown = error;
    }
    // The stack can also overflow after a commit has taken effect.
    if (outcome !== OK && !attempt.heap?.kernel.wasCommitted()) return setBack(outcome, thrown);
    // With no call in between, so that effects which are left behind were never committed.
    const { extras } = attempt;
    attempt.extras = null;
    end(extras, outcome === OK);
    if (extras !== null) runCommitEffects(extras);
    return result;
  } finally {
    attempt.running = false;
    attempt.ready = 0;
  }
}

export function runAttempt<T>(body: () => T): T | Setback {
  let result: T | undefined;
  let thrown: unknown;
  let outcome = NOT_TRIED;
  attempt.begin();
  try {
    result = body();
  } catch (error) {
    thrown = error;
    outcome = THREW;
  }
  attempt.running = false;
  attempt.ready = 0;
  return conclude(result as T, thrown, outcome);
}
