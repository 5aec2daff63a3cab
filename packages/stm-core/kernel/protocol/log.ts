// The read and write set: one entry for each cell touched, found by a scan while there are few and
// by a chained hash of its address after that.
//
// Plain accesses here are owned. Each claim, a CAS, publishes the log to helpers, and the owner changes
// no entry until it has seen all of its claims gone.

import { glimpse } from "../glimpse";
import {
  BUCKET_BYTES,
  ENTRY_BYTES,
  ENTRY_CELL,
  ENTRY_NEW,
  ENTRY_NEXT,
  ENTRY_OLD,
  ENTRY_SAVED_AT,
  ENTRY_VERSION,
  VECTOR_CAPACITY,
  VECTOR_COUNT,
  VECTOR_DATA,
  heapBytes,
} from "../layout";
import { capacityFor, capacityOf, countIn, itemAt, resize, setCount } from "../memory/vectors";
import { UNWRITTEN } from "../words";

/** Up to this many entries, a pass over the log is cheaper than a hash or a shared clock. */
export const SHORT_LOG: u32 = 8;

export function entryAt(log: usize, index: u32): usize {
  return itemAt(log, index, ENTRY_BYTES);
}

export function endOf(log: usize): usize {
  return entryAt(log, countIn(log));
}

export function cellOf(entry: usize): usize {
  return load<usize>(entry, ENTRY_CELL);
}

export function isWritten(entry: usize): bool {
  return load<u64>(entry, ENTRY_NEW) != UNWRITTEN;
}

/** Runs of 64 cells stay adjacent, which suits scans, and the runs scatter, which suits strides. */
function bucketIn(entries: usize, capacity: u32, cell: usize): usize {
  const mask = capacity - 1;
  const hash = ((<u32>cell) >> 4) + ((((<u32>cell) >> 10) * 0x9e3779b1) >> clz(mask));
  return entries + capacity * ENTRY_BYTES + (hash & mask) * BUCKET_BYTES;
}

export function bucketOf(log: usize, cell: usize): usize {
  return inline.always(bucketIn(entryAt(log, 0), capacityOf(log), cell));
}

/** `position` is the entry's index + 1. */
export function linkInBucket(bucket: usize, entry: usize, position: u32): void {
  store<u32>(entry, load<u32>(bucket), ENTRY_NEXT);
  store<u32>(bucket, position);
}

export function findInBucket(log: usize, bucket: usize, cell: usize): usize {
  for (let position = load<u32>(bucket); position != 0;) {
    const entry = entryAt(log, position - 1);
    if (cellOf(entry) == cell) return entry;
    position = load<u32>(entry, ENTRY_NEXT);
  }
  return 0;
}

export function rebuildBuckets(log: usize): void {
  memory.fill(entryAt(log, capacityOf(log)), 0, capacityOf(log) * BUCKET_BYTES);
  for (let index: u32 = 0; index < countIn(log); index++) {
    const entry = entryAt(log, index);
    linkInBucket(inline.always(bucketOf(log, cellOf(entry))), entry, index + 1);
  }
}

/** The cell's entry in a short log, or 0. Latest first, as a write tends to follow its read. */
export function scan(first: usize, end: usize, cell: usize): usize {
  for (let entry = end; entry != first;) {
    entry -= ENTRY_BYTES;
    if (cellOf(entry) == cell) return entry;
  }
  return 0;
}

/** The cell's entry in this thread's own log, or 0. */
export function findEntry(log: usize, cell: usize): usize {
  if (countIn(log) <= SHORT_LOG) return scan(entryAt(log, 0), endOf(log), cell);
  return inline.always(findInBucket(log, inline.always(bucketOf(log, cell)), cell));
}

/**
 * The same in another thread's log, which may be changing or freed. It stays in bounds and ends
 * whatever it reads, but the answer means something only if the log is then shown to have held still.
 */
export function findForeignEntry(log: usize, cell: usize): usize {
  const entries = glimpse<u32>(log + VECTOR_DATA);
  const capacity = glimpse<u32>(log + VECTOR_CAPACITY);
  let limit = min(glimpse<u32>(log + VECTOR_COUNT), capacity);
  if (<u64>entries + <u64>capacity * (ENTRY_BYTES + BUCKET_BYTES) > <u64>heapBytes) return 0;
  const hashed = limit > SHORT_LOG;
  let position = hashed ? glimpse<u32>(bucketIn(entries, capacity, cell)) : limit;
  while (position - 1 < limit) {
    limit = position - 1;
    const entry = entries + limit * ENTRY_BYTES;
    if (glimpse<u32>(entry + ENTRY_CELL) == cell) return entry;
    position = hashed ? glimpse<u32>(entry + ENTRY_NEXT) : limit;
  }
  return 0;
}

function growLog(log: usize, entries: u32): bool {
  if (!resize(log, capacityFor(entries), ENTRY_BYTES, BUCKET_BYTES)) return false;
  rebuildBuckets(log);
  return true;
}

/** Makes room for `more` entries. False if the heap is full. */
export function reserveEntries(log: usize, more: u32): bool {
  return countIn(log) + more <= capacityOf(log) || growLog(log, countIn(log) + more);
}

/** Records a read in the entry at the end of the log, which must have room. */
export function appendEntry(log: usize, entry: usize, cell: usize, version: u64, word: u64): void {
  store<usize>(entry, cell, ENTRY_CELL);
  store<u64>(entry, version, ENTRY_VERSION);
  store<u64>(entry, word, ENTRY_OLD);
  store<u64>(entry, UNWRITTEN, ENTRY_NEW);
  store<u32>(entry, 0, ENTRY_SAVED_AT);
  setCount(log, countIn(log) + 1);
}
