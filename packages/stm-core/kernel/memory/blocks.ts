// Counted blocks: blobs and objects.
//
// A count is always taken before the reference to it is stored, and the reference is erased
// before the count is dropped. A death in between leaks a block and never frees one twice.

import { BLOB_PAYLOAD, CELL_BYTES, UNVERSIONED_BIT } from "../abi";
import { allocate, free } from "./allocator";
import {
  BLOCK_HEADER_BYTES,
  BLOCK_PARTS,
  BLOCK_SERIAL,
  BLOCK_TAG,
  HIDDEN_CELLS,
  RECORD_DYING,
  RING_SLOTS,
  RING_SLOT_BYTES,
  SERIALS,
  countOf,
  self,
} from "../layout";
import { addressOf, isCounted } from "../words";

const SERIAL_BATCH: u64 = 4096;
/** JavaScript holds serials as doubles. Running out is safer than rounding. */
const SERIAL_LIMIT: u64 = (<u64>1) << 53;

let nextSerial: u64 = 0;

/** A block with no parts and one count, which is the caller's, or 0. */
export function createBlock(tag: u32, bytes: u64): usize {
  if (nextSerial % SERIAL_BATCH == 0) nextSerial = atomic.add<u64>(SERIALS, SERIAL_BATCH) + 1;
  if (nextSerial >= SERIAL_LIMIT) return 0;
  const block = allocate(bytes);
  if (block == 0) return 0;
  // Fresh.
  store<u32>(block, tag, BLOCK_TAG);
  store<u32>(block, 0, BLOCK_PARTS);
  store<u64>(block, nextSerial++, BLOCK_SERIAL);
  // Publishes the header to any thread whose `tryRetain` succeeds.
  atomic.store<u32>(countOf(block), 1);
  return block;
}

// These read the tag, which is published.

export function isObject(block: usize): bool {
  return load<i32>(block, BLOCK_TAG) < 0;
}

export function isUnversioned(object: usize): bool {
  return (load<u32>(object, BLOCK_TAG) & UNVERSIONED_BIT) != 0;
}

export function childSlot(blob: usize, index: u32): usize {
  return blob + BLOB_PAYLOAD + ((load<u32>(blob, BLOCK_TAG) + 3) & ~3) + (index << 2);
}

/** For a block that is known to be alive. */
export function retainBlock(block: usize, counts: u32): void {
  atomic.add<u32>(countOf(block), counts);
}

/**
 * For a pointer that may be stale. It can land on a newer block at the same address, so the
 * caller must check afterwards that it has the right one, and release it if not.
 */
export function tryRetain(block: usize): bool {
  let count = atomic.load<u32>(countOf(block));
  while (count != 0) {
    const seen = atomic.cmpxchg<u32>(countOf(block), count, count + 1);
    if (seen == count) return true;
    count = seen;
  }
  return false;
}

// From here to `releaseBlock`, a block is dying and the list's head is owned.

function dropCount(block: usize): void {
  if (atomic.sub<u32>(countOf(block), 1) != 1) return;
  store<u32>(block, load<u32>(self, RECORD_DYING), BLOCK_SERIAL);
  store<u32>(self, block, RECORD_DYING);
}

function partOf(block: usize, index: u32): usize {
  if (!isObject(block)) return load<u32>(childSlot(block, index));
  const inRing = index >= HIDDEN_CELLS && isUnversioned(block);
  const offset = inRing
    ? RING_SLOTS + (index - HIDDEN_CELLS) * RING_SLOT_BYTES
    : BLOCK_HEADER_BYTES + index * CELL_BYTES;
  // No claim can be here: whoever makes one holds the object until it is gone.
  const word = load<u64>(block + offset);
  return isCounted(word) ? addressOf(word) : 0;
}

/** Keeps its place in shared memory, so a long chain needs no stack and a reaper can resume it. */
export function destroyDying(): void {
  for (let block = load<usize>(self, RECORD_DYING); block != 0; block = load<usize>(self, RECORD_DYING)) {
    const parts = load<u32>(block, BLOCK_PARTS);
    if (parts == 0) {
      store<u32>(self, load<u32>(block, BLOCK_SERIAL), RECORD_DYING);
      free(block);
    } else {
      store<u32>(block, parts - 1, BLOCK_PARTS);
      const part = partOf(block, parts - 1);
      if (part != 0) dropCount(part);
    }
  }
}

export function releaseBlock(block: usize): void {
  dropCount(block);
  destroyDying();
}

export function release(word: u64): void {
  if (isCounted(word)) releaseBlock(addressOf(word));
}

/** Moves a counted word into a slot that is owned or fresh, and releases what was there. */
export function replaceOwned(slot: usize, word: u64): void {
  const previous = load<u64>(slot);
  store<u64>(slot, word);
  if (isCounted(previous)) releaseBlock(addressOf(previous));
}

/** Moves a counted word out of such a slot. */
export function takeOwned(slot: usize): u64 {
  const word = load<u64>(slot);
  store<u64>(slot, 0);
  return word;
}
