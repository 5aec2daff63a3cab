// Whatever can be closed keeps the fact in its first cell, which starts as 0.

import { type Cells, StmError } from "@worker-stm/core";

export const CLOSED = 0;

export function close(cells: Cells): void {
  cells.set(CLOSED, 1);
}

export function isClosed(cells: Cells): boolean {
  return cells.get(CLOSED) !== 0;
}

export function closedToAdding(): StmError {
  return new StmError("CLOSED", "Nothing can be added after close(). Test closed first.");
}

/** For a call that adds. */
export function checkOpen(cells: Cells): void {
  if (isClosed(cells)) throw closedToAdding();
}

export function nothingLeft(): StmError {
  return new StmError("CLOSED", "Nothing is left to take, and close() was called. Use poll(), or for await.");
}
