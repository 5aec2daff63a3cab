// Whether what a log read is still current. Plain accesses are to the log, which is owned.

import { settle } from "./claims";
import { CELL_VERSION, ENTRY_BYTES, ENTRY_VERSION } from "../layout";
import { cellOf } from "./log";

let conflictCell: usize = 0;

export function blame(cell: usize): void {
  conflictCell = cell;
}

/** The cell behind the latest conflict, or 0 if another thread aborted the commit. */
export function blamedCell(): usize {
  return conflictCell;
}

/** Call after seeing the cell free of other threads' claims: a write changes the version first. */
export function hasLoggedVersion(entry: usize): bool {
  if (atomic.load<u64>(cellOf(entry), CELL_VERSION) == load<u64>(entry, ENTRY_VERSION)) return true;
  blame(cellOf(entry));
  return false;
}

/** Checks the entries `first..end` of a log that has no claims out. */
export function revalidate(first: usize, end: usize): bool {
  for (let entry = first; entry != end; entry += ENTRY_BYTES) {
    settle(cellOf(entry));
    if (!hasLoggedVersion(entry)) return false;
  }
  return true;
}
