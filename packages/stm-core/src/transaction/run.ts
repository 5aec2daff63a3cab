// The end of one attempt at a transaction, from its commit to its hooks.

import { CELL_BYTES, CONFLICT, GIVE_WAY, INTERRUPTED, OK } from "../../kernel/abi.js";
import { HeapFullError, interrupted, nothingRead } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import { MADE } from "../scope/Holding.js";
import { type Effect, journal } from "../scope/Scope.js";
import { type CellRange, ReadSet } from "../waiting/ReadSet.js";
import type { Extras } from "./Extras.js";
import { CONFLICT_SIGNAL, NOT_TRIED, RETRY_SIGNAL, attempt, checkResult } from "./attempt.js";
import { commitDeferred } from "./deferred.js";

/** How far an attempt had come when it lost. */
export interface Progress {
  readonly cells: number;
  readonly writes: boolean;
}

/** An attempt that was undone and should be made again. */
export class Setback {
  constructor(
    /** Where it lost to another commit. Null if it did not. */
    readonly lostIn: Heap | null,
    /** What to wait for after a `retry`. */
    readonly readSet: ReadSet | null,
    readonly mustGiveWay: boolean,
    readonly extras: Extras | null,
    readonly progress: Progress,
  ) {}
}

/** What the layers above do for an attempt that is being undone. */
export const observers: {
  /** Called for each conflict, while the attempt still holds the objects involved. */
  conflict?(heap: Heap): void;
  /** May add to what a wait has read. */
  willWait?(heap: Heap, stampsByCell: Map<number, number>): void;
  /** Called with the log closed. True if it has freed some room. */
  heapFull?(): boolean;
} = {};

function runCommitEffects(effects: readonly Effect[]): void {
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

/** What the running attempt has read, or null if that is nothing that another transaction could change. */
export function captureReads(): ReadSet | null {
  const { heap, extras } = attempt;
  if (heap === null) return null;
  const stampsByCell = new Map<number, number>();
  for (let index = heap.kernel.loggedCount() - 1; index >= 0; index--) {
    stampsByCell.set(heap.kernel.loggedCell(index), heap.kernel.loggedStamp(index));
  }
  for (const made of (extras?.scope.holdings(MADE) ?? []) as unknown as CellRange[]) {
    if (made.heap !== heap) continue;
    for (let cell = made.start; cell < made.limit; cell += CELL_BYTES) stampsByCell.delete(cell);
  }
  observers.willWait?.(heap, stampsByCell);
  return stampsByCell.size === 0 ? null : new ReadSet(heap, stampsByCell);
}

/** Undoes an attempt that did not commit, and throws unless it should be made again. */
function setBack(outcome: number, thrown: unknown): Setback {
  const { heap, signal } = attempt;
  const readSet = signal === RETRY_SIGNAL ? captureReads() : null;
  const lostIn = signal === CONFLICT_SIGNAL || outcome === CONFLICT || outcome === GIVE_WAY ? heap : null;
  if (lostIn !== null) {
    lostIn.kernel.countConflict();
    observers.conflict?.(lostIn);
  }
  const progress = { cells: heap?.kernel.loggedCount() ?? 0, writes: attempt.hasWrites() };
  attempt.discardLog();
  const wasFull = signal === null && lostIn === null && thrown instanceof HeapFullError;
  const again = lostIn !== null || readSet !== null || (wasFull && observers.heapFull?.() === true);
  const { extras } = attempt;
  extras?.undo(extras.scope, again);
  attempt.end(extras, true);
  if (again) return new Setback(lostIn, readSet, outcome === GIVE_WAY, extras, progress);
  extras?.rollBack();
  if (outcome === INTERRUPTED) throw interrupted();
  throw signal === RETRY_SIGNAL ? nothingRead() : (signal ?? thrown);
}

function commit(): number {
  const { heap } = attempt;
  if (heap === null) return OK;
  return attempt.hasDeferred() ? commitDeferred(heap) : heap.kernel.commit();
}

/** Commits an attempt whose body has ended, or undoes it. */
export function conclude<T>(result: T, thrown: unknown, outcome: number): T | Setback {
  try {
    if (outcome === NOT_TRIED) checkResult(result);
    if (outcome === NOT_TRIED && attempt.signal === null) outcome = commit();
  } catch (error) {
    thrown = error;
  }
  // The stack can also overflow after a commit has taken effect.
  if (outcome !== OK && !attempt.heap?.kernel.wasCommitted()) return setBack(outcome, thrown);
  const { extras } = attempt;
  if (extras === null) {
    attempt.end(null, outcome === OK);
    return result;
  }
  // With no call in between, so that effects which are left behind were never committed.
  const { effects } = journal;
  journal.effects = [];
  attempt.extras = null;
  attempt.end(extras, outcome === OK);
  extras.dropSpared();
  runCommitEffects(effects);
  return result;
}

/** Makes one attempt. `previous` is the setback that it follows, if any, and `snapshotOf` a heap to read a snapshot of. */
export function runAttempt<T>(body: () => T, previous?: Setback, snapshotOf?: Heap): T | Setback {
  const extras = previous?.extras;
  if (!extras && !snapshotOf) return attempt.run(body, conclude<T>);
  extras?.dropSpared();
  return attempt.run(body, conclude<T>, () => {
    if (extras) attempt.extra.inherit(extras);
    if (snapshotOf && attempt.join(snapshotOf, 0, 0)) snapshotOf.kernel.askForSnapshot();
  });
}
