// Cells in objects that the thread does not hold, reached from one that it does. They may be freed at any moment, so
// they are only glimpsed, and no claim in them is helped. The pointers that led there are then seen to be unchanged.
// That is a sequence lock, as in `foundSerial`.

import { glimpse } from "../glimpse";
import { CELL_VERSION } from "../layout";
import { isClaim } from "../words";

// The way there: a cell of the held object, and the next pointer, which may be in either.
let root: usize = 0;
let rootVersion: u64 = 0;
let pointer: usize = 0;
let pointerVersion: u64 = 0;
/** A cell at the far end that says what the others mean. */
let key: usize = 0;
let keyVersion: u64 = 0;

export function versionAt(cell: usize): u64 {
  return glimpse<u64>(cell + CELL_VERSION);
}

/** Whether the word that was glimpsed after this version is still the cell's. */
export function isStill(cell: usize, version: u64): bool {
  return !isClaim(glimpse<u64>(cell)) && versionAt(cell) == version;
}

export function followRoot(cell: usize): u64 {
  rootVersion = versionAt((root = cell));
  return glimpse<u64>(cell);
}

export function followPointer(cell: usize): u64 {
  pointerVersion = versionAt((pointer = cell));
  return glimpse<u64>(cell);
}

export function followKey(cell: usize): u64 {
  keyVersion = versionAt((key = cell));
  return glimpse<u64>(cell);
}

export function isRootStill(): bool {
  return inline.always(isStill(root, rootVersion));
}

/** From the far end, as each step vouches for the glimpses before it. */
export function isWayStill(): bool {
  return inline.always(isStill(pointer, pointerVersion)) && inline.always(isRootStill());
}

export function isKeyStill(): bool {
  return inline.always(isStill(key, keyVersion)) && inline.always(isWayStill());
}
