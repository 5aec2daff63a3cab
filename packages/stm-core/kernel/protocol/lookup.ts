// Finding a saved word. The reader keeps a hash index of its stack, which it brings up to date when it lacks a cell.
//
// The nodes can be freed at any moment, so it only glimpses them, and then sees that the stack is still open. That is a
// sequence lock, as in `foundSerial`. The index is owned from when it is taken out of the record until it is put back.

import { BLOB_PAYLOAD } from "../abi";
import { glimpse } from "../glimpse";
import {
  BLOCK_TAG,
  NODE_ENTRIES,
  NODE_NEXT,
  RECORD_BYTES,
  RECORD_INDEX,
  RECORD_SPARE,
  SAVED_BYTES,
  SAVED_CELL,
  SAVED_WORD,
  self,
} from "../layout";
import { allocate } from "../memory/allocator";
import { headOf, isOpen, revoke, topOf } from "../memory/saved";
import { capacityFor, freeSpare } from "../memory/vectors";
import { UNWRITTEN } from "../words";

/** A slot is a cell, or 0, and where its word is saved. */
const SLOT_SAVED: usize = 4;
const SLOT_BYTES: u32 = 8;

let index: usize = 0;
let capacity: u32 = 0;
let filled: u32 = 0;
/** This node and those below it are in the index. */
let indexedTop: usize = 0;

export function forgetIndex(): void {
  capacity = filled = 0;
  indexedTop = 0;
}

/** The cell's slot, or a free one. */
function slotFor(cell: usize): usize {
  const mask = capacity - 1;
  let slot = (<u32>(cell >> 4) * 0x9e3779b1) >> clz(mask);
  while (load<u32>(index + slot * SLOT_BYTES) != cell && load<u32>(index + slot * SLOT_BYTES) != 0) {
    slot = (slot + 1) & mask;
  }
  return index + slot * SLOT_BYTES;
}

/** Starts again with room for twice as many words. With no room in the heap, it ends the snapshot. */
function enlarge(words: u32): void {
  const slots = capacityFor(words * 4);
  forgetIndex();
  if (index == 0 || slots * SLOT_BYTES > RECORD_BYTES) {
    freeSpare();
    index = allocate(max<u64>(<u64>slots * SLOT_BYTES, RECORD_BYTES));
    store<usize>(self, index, RECORD_SPARE);
  }
  if (index == 0) {
    revoke(self);
    return;
  }
  capacity = slots;
  memory.fill(index, 0, slots * SLOT_BYTES);
}

/** False if it must be called again, or the stack is closed. */
function indexNewNodes(): bool {
  const top = topOf(headOf(self));
  for (let node = top; node != indexedTop;) {
    const next = glimpse<u32>(node + NODE_NEXT);
    const end = node + BLOB_PAYLOAD + glimpse<u32>(node + BLOCK_TAG);
    if (!isOpen(headOf(self))) return false;
    filled += <u32>(end - node - NODE_ENTRIES) / SAVED_BYTES;
    if (filled > capacity >> 1) {
      enlarge(filled);
      return false;
    }
    for (let saved = node + NODE_ENTRIES; saved != end; saved += SAVED_BYTES) {
      const cell = glimpse<u32>(saved + SAVED_CELL);
      const slot = slotFor(cell);
      store<u32>(slot, cell);
      store<u32>(slot, saved, SLOT_SAVED);
    }
    node = next;
  }
  indexedTop = top;
  return true;
}

function lookUp(cell: usize): usize {
  return capacity == 0 ? 0 : load<u32>(slotFor(cell), SLOT_SAVED);
}

function findSaved(cell: usize): usize {
  const known = lookUp(cell);
  if (known != 0) return known;
  while (isOpen(headOf(self))) {
    if (indexNewNodes()) return lookUp(cell);
  }
  return 0;
}

/** The word that was saved for the cell. UNWRITTEN if none was, or the snapshot has been revoked. */
export function savedWord(cell: usize): u64 {
  // A stack overflow may have left the index in hand.
  freeSpare();
  index = atomic.xchg<u32>(self, 0, RECORD_INDEX);
  store<usize>(self, index, RECORD_SPARE);
  if (index == 0) forgetIndex();
  const saved = findSaved(cell);
  store<usize>(self, 0, RECORD_SPARE);
  atomic.store<u32>(self, index, RECORD_INDEX);
  const word = saved == 0 ? UNWRITTEN : glimpse<u64>(saved + SAVED_WORD);
  return isOpen(headOf(self)) ? word : UNWRITTEN;
}
