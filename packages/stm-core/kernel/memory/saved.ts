// The memory that a snapshot takes, and taking it back. Each record has a stack of nodes, in which commits save what
// they overwrite. Any thread may close the stack, and then any may empty it, so none of this waits for the reader.
//
//   head   generation:36 | open:1 | top node:27
//
// An open stack is only pushed and a closed one only popped, and a generation is used once. So no head recurs.

import { glimpse } from "../glimpse";
import { BLOCK_ALIGNMENT, NODE_NEXT, RECORD_INDEX, RECORD_SAVED, firstRecord, nextRecord } from "../layout";
import { free } from "./allocator";
import { releaseBlock } from "./blocks";

const OPEN: u64 = 1 << 27;
const GENERATION: u64 = OPEN << 1;

export function headOf(record: usize): u64 {
  return atomic.load<u64>(record, RECORD_SAVED);
}

export function isOpen(head: u64): bool {
  return (head & OPEN) != 0;
}

export function topOf(head: u64): usize {
  return <usize>(head & (OPEN - 1)) * BLOCK_ALIGNMENT;
}

function withTop(head: u64, node: usize): u64 {
  return (head & ~(OPEN - 1)) | (<u64>(node / BLOCK_ALIGNMENT));
}

/** For the owner of a stack that is closed and empty. False if its generations have run out. */
export function openStack(record: usize): bool {
  const next = headOf(record) + GENERATION;
  if (next < GENERATION) return false;
  atomic.store<u64>(record, next | OPEN, RECORD_SAVED);
  return true;
}

/** Hands over the count on a fresh node, unless the stack has been closed since it had the head `seen`. */
export function push(record: usize, seen: u64, node: usize): bool {
  for (let head = headOf(record); head / OPEN == seen / OPEN; head = headOf(record)) {
    store<u32>(node, topOf(head), NODE_NEXT);
    if (atomic.cmpxchg<u64>(record, head, withTop(head, node), RECORD_SAVED) == head) return true;
  }
  return false;
}

/** Ends the record's snapshot, and frees what was saved for it. False if there was nothing to do. */
export function revoke(record: usize): bool {
  const found = headOf(record);
  if (isOpen(found)) atomic.and<u64>(record, ~OPEN, RECORD_SAVED);
  else if (topOf(found) == 0) return false;
  for (let head = headOf(record); !isOpen(head) && topOf(head) != 0; head = headOf(record)) {
    // The CAS vouches for the glimpse.
    const popped = withTop(head, glimpse<u32>(topOf(head) + NODE_NEXT));
    if (atomic.cmpxchg<u64>(record, head, popped, RECORD_SAVED) == head) releaseBlock(topOf(head));
  }
  return true;
}

/** The index is only a cache, so anyone may free it while its reader is not using it. This needs no record. */
export function freeIndex(record: usize): bool {
  const index = atomic.load<u32>(record, RECORD_INDEX) == 0 ? 0 : atomic.xchg<u32>(record, 0, RECORD_INDEX);
  if (index != 0) free(index);
  return index != 0;
}

/** For a full heap: snapshots give way to every other use. False if there was none. */
export function revokeAll(): bool {
  let found = false;
  for (let record = firstRecord(); record != 0; record = nextRecord(record)) {
    if (revoke(record)) found = true;
    if (freeIndex(record)) found = true;
  }
  return found;
}
