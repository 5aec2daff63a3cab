// Objects whose state is outside transactions: packed elements, or a ring.

import {
  FIRST_CELL,
  FIRST_ELEMENT,
  STORAGE_CELLS,
  STORAGE_INT32,
  STORAGE_INT8,
  STORAGE_RING,
  UNVERSIONED_BIT,
} from "../abi";
import { isUnversioned } from "../memory/blocks";
import { BLOCK_PARTS, HIDDEN_CELLS, OBJECT_ELEMENTS, OBJECT_STORAGE, RING_SLOTS, RING_SLOT_BYTES } from "../layout";
import { createHeld } from "../access/objects";
import { foundVersion } from "../access/transfer";
import { stampOf } from "../protocol/wake";
import { UNWRITTEN } from "../words";

function bytesFor(storage: i32, count: u64): u64 {
  if (storage == STORAGE_RING) return <u64>RING_SLOTS + count * RING_SLOT_BYTES;
  return <u64>FIRST_ELEMENT + count * (storage == STORAGE_INT8 ? 1 : storage == STORAGE_INT32 ? 4 : 8);
}

/**
 * An object of `count` zeroed elements or vacant slots, appended to the holds, or 0. It is fresh, and
 * the claim, ring slot or message that hands it on publishes it.
 */
export function createUnversioned(classId: u32, storage: i32, count: u32, holdIndex: u32): usize {
  const bytes = bytesFor(storage, count);
  const object = createHeld(classId | UNVERSIONED_BIT, bytes, 0, holdIndex);
  if (object == 0) return 0;
  memory.fill(object + FIRST_CELL, 0, <usize>bytes - FIRST_CELL);
  store<i32>(object, storage, OBJECT_STORAGE);
  store<u32>(object, count, OBJECT_ELEMENTS);
  if (storage == STORAGE_RING) {
    memory.fill(object + RING_SLOTS, <u8>UNWRITTEN, count * RING_SLOT_BYTES);
    // Last, so that a reaper never takes what the memory held before for pointers.
    store<u32>(object, HIDDEN_CELLS + count, BLOCK_PARTS);
  }
  return object;
}

// These are published.

export function storageOf(object: usize): i32 {
  return isUnversioned(object) ? load<i32>(object, OBJECT_STORAGE) : STORAGE_CELLS;
}

export function elementCount(object: usize): u32 {
  return load<u32>(object, OBJECT_ELEMENTS);
}

/** Tells whether a cell has been written between two peeks, with no log to keep its version. */
export function foundStamp(): f64 {
  return stampOf(foundVersion);
}
