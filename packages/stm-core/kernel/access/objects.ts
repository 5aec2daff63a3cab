// Objects, and the thread's holds on them. A hold is a count that is listed in the thread's record.
// Plain accesses to that list are owned, and those that read an object's header are published.

import { CELL_BYTES, EMPTY_CELL, FIRST_CELL, KIND_NULL, NAME_CELL, UNVERSIONED_BIT } from "../abi";
import { createBlock, isUnversioned, releaseBlock, replaceOwned, retainBlock } from "../memory/blocks";
import { birthVersion } from "../protocol/clock";
import { savedWord } from "../protocol/lookup";
import { overtakeSnapshot, snapshotStart } from "../protocol/snapshot";
import { abandonLog } from "../protocol/commit";
import {
  BLOCK_PARTS,
  BLOCK_TAG,
  CELL_VERSION,
  CONFLICT_TABLE,
  HIDDEN_CELLS,
  HOLD_BYTES,
  HOLD_VECTOR,
  INLINE_HOLDS,
  INLINE_HOLD_CAPACITY,
  SINGLE_LOG,
  TRANSACTION_LOG,
  self,
} from "../layout";
import { stagedWord, takeStaged, unstage } from "./transfer";
import { capacityOf, countIn, isInline, itemAt, makeRoom, repoint, resize, setCount } from "../memory/vectors";
import { UNWRITTEN, addressOf, box, isCounted } from "../words";

function holdAt(index: u32): usize {
  return itemAt(self + HOLD_VECTOR, index, HOLD_BYTES);
}

// JavaScript says where each hold goes, and which it drops. If a stack overflow parts its list from
// this one, that can leak a hold but never release the wrong one.

function makeRoomForHold(index: u32): bool {
  setCount(self + HOLD_VECTOR, index);
  return makeRoom(self + HOLD_VECTOR, 1, HOLD_BYTES);
}

function appendHold(object: usize, index: u32): void {
  store<u32>(holdAt(index), object);
  setCount(self + HOLD_VECTOR, index + 1);
}

/** Appends a hold on an object that is known to be alive. False if the heap is full. */
export function addHold(object: usize, index: u32): bool {
  if (!makeRoomForHold(index)) return false;
  retainBlock(object, 1);
  appendHold(object, index);
  return true;
}

function shrinkHolds(vector: usize): void {
  const count = countIn(vector);
  if (count <= INLINE_HOLD_CAPACITY - 8) {
    memory.copy(self + INLINE_HOLDS, holdAt(0), count * HOLD_BYTES);
    repoint(vector, self + INLINE_HOLDS, INLINE_HOLD_CAPACITY);
  } else if (count < capacityOf(vector) >> 2) {
    resize(vector, capacityOf(vector) >> 1, HOLD_BYTES, 0);
  }
}

/** Drops the hold at `index`, and puts there the one on `moved`, which was at `last`. */
export function dropHold(object: usize, index: u32, moved: usize, last: u32): void {
  const vector = self + HOLD_VECTOR;
  setCount(vector, last);
  store<u32>(holdAt(index), moved);
  // No transaction is open, but a stack overflow may have left claims in the object.
  abandonLog(self + SINGLE_LOG);
  abandonLog(self + TRANSACTION_LOG);
  releaseBlock(object);
  if (!isInline(vector)) shrinkHolds(vector);
}

export function dropAllHolds(): void {
  const vector = self + HOLD_VECTOR;
  while (countIn(vector) != 0) {
    setCount(vector, countIn(vector) - 1);
    releaseBlock(load<usize>(holdAt(countIn(vector))));
  }
  repoint(vector, self + INLINE_HOLDS, INLINE_HOLD_CAPACITY);
}

/** Words that were saved for an object that has since been freed must not pass for this one's. */
function overtakeIfReused(first: usize, end: usize): void {
  for (let cell = first; cell < end; cell += CELL_BYTES) {
    if (savedWord(cell) != UNWRITTEN) return overtakeSnapshot();
  }
}

/** The object is fresh. The claim or message that hands it on publishes it. */
function fillCells(object: usize, length: u32, empty: u64): void {
  const end = object + FIRST_CELL + length * CELL_BYTES;
  const version = birthVersion();
  for (let cell = object + NAME_CELL; cell < end; cell += CELL_BYTES) {
    store<u64>(cell, cell < object + EMPTY_CELL ? box(KIND_NULL, 0) : empty);
    store<u64>(cell, version, CELL_VERSION);
  }
  if (isCounted(empty)) retainBlock(addressOf(empty), length + 1);
  store<u32>(object, length + HIDDEN_CELLS, BLOCK_PARTS);
  if (snapshotStart != 0) overtakeIfReused(object + FIRST_CELL, end);
}

/** A block of `bytes` that starts with cells of the staged value, appended to the holds, or 0. */
export function createHeld(tag: u32, bytes: u64, length: u32, holdIndex: u32): usize {
  const object = makeRoomForHold(holdIndex) ? createBlock(tag, bytes) : 0;
  if (object != 0) {
    appendHold(object, holdIndex);
    fillCells(object, length, stagedWord());
  }
  unstage();
  return object;
}

export function createObject(classId: u32, length: u32, holdIndex: u32): usize {
  return createHeld(classId, <u64>FIRST_CELL + <u64>length * CELL_BYTES, length, holdIndex);
}

/** Stores the staged value in a fresh object. */
export function initializeCell(cell: usize): void {
  replaceOwned(cell, takeStaged());
}

export function classIdOf(object: usize): u32 {
  return load<u32>(object, BLOCK_TAG) & ~UNVERSIONED_BIT;
}

export function lengthOf(object: usize): u32 {
  return isUnversioned(object) ? 0 : load<u32>(object, BLOCK_PARTS) - HIDDEN_CELLS;
}

export function conflictTable(): usize {
  return atomic.load<u32>(CONFLICT_TABLE);
}

/** Makes a held object the heap's conflict table for good, unless it has one. */
export function offerConflictTable(object: usize): void {
  retainBlock(object, 1);
  if (atomic.cmpxchg<u32>(CONFLICT_TABLE, 0, <u32>object) != 0) releaseBlock(object);
}
