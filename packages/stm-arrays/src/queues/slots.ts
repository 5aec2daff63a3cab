// What the two kinds of first-in, first-out queue share.
//
// A value's position is the number of values put before it. Its slot is two cells: the position plus one, or 0 if the
// slot is vacant, and the value. So producers need not read the head, nor consumers the tail.

import type { Cells } from "@worker-stm/core";
import { closedToAdding } from "./closing.js";

// The cells that `closing.ts` and each end use are a cache line apart.
export const HEAD = 4;
export const TAIL = 8;
export const HEADER_CELLS = 12;

export const SLOT_CELLS = 2;
/** A number, which takes the quickest path. */
export const VACANT = 0;

export function holds(cells: Cells, slot: number, position: number): boolean {
  return cells.get(slot) === position + 1;
}

export function fill(cells: Cells, slot: number, position: number, value: unknown): void {
  cells.set(slot, position + 1);
  cells.put(slot + 1, value);
}

/** Returns the value. */
export function vacate(cells: Cells, slot: number): unknown {
  cells.set(slot, VACANT);
  return cells.set(slot + 1, VACANT);
}

export function headOf(cells: Cells): number {
  return cells.get(HEAD) as number;
}

/** A closed queue's tail cell has -1 less the position, so that a producer need read no other. */
function positionIn(tail: number): number {
  return tail < 0 ? -1 - tail : tail;
}

export function closeTail(cells: Cells): void {
  cells.set(TAIL, -1 - tailOf(cells));
}

export function tailOf(cells: Cells): number {
  return positionIn(cells.get(TAIL) as number);
}

/** For a call that adds. */
export function openTailOf(cells: Cells): number {
  const tail = cells.get(TAIL) as number;
  if (tail < 0) throw closedToAdding();
  return tail;
}

/** It is not logged, so the producers' next commits are no conflict. */
export function committedTailOf(cells: Cells): number {
  return positionIn(cells.atomicGet(TAIL) as number);
}

/** A way to keep slots. Each function is given the queue's cells, inside a transaction. */
export interface Storage {
  capacity(cells: Cells): number;
  hasRoom(cells: Cells, tail: number): boolean;
  /** Retries if there is no room. */
  append(cells: Cells, tail: number, value: unknown): void;
  hasNext(cells: Cells): boolean;
  /** The oldest value, or NOTHING. */
  removeNext(cells: Cells): unknown;
  /** The oldest `count` values, which must be there. */
  list(cells: Cells, count: number): unknown[];
  /**
   * Removes values into `values` with few or none of their slots logged, for as long as `end` gives a later position.
   * A committed slot does not change until the head passes it, so the values are right if the transaction commits,
   * and must not be shown before. Returns what to call after the commit.
   */
  removeRun(cells: Cells, values: unknown[], end: () => number): () => void;
}
