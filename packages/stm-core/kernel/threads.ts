// Thread records: joining the heap, leaving it, and cleaning up after a thread that is known to be dead.
// Nobody waits for that. It only recovers memory. Plain accesses are owned unless they say otherwise.

import { HEAP_ID, HEAP_LAYOUT_VERSION, LAYOUT_VERSION } from "./abi";
import { freeIndex, revokeAll } from "./memory/saved";
import { dropUnsavedNode } from "./protocol/saving";
import { endSnapshot } from "./protocol/snapshot";
import { destroyDying } from "./memory/blocks";
import { endVisit } from "./access/byKey";
import {
  CHANNEL_COUNT,
  FIRST_RECORD,
  HEAP_BYTES,
  HOLD_VECTOR,
  INLINE_ENTRIES,
  INLINE_ENTRY_CAPACITY,
  INLINE_HOLDS,
  INLINE_HOLD_CAPACITY,
  INLINE_SINGLE_ENTRY,
  INLINE_UNDO,
  INLINE_UNDO_CAPACITY,
  RECORD_BYTES,
  RECORD_CHANNEL,
  RECORD_COUNT,
  RECORD_HELPING,
  RECORD_NEXT,
  RECORD_OWNER,
  SINGLE_LOG,
  TRANSACTION_LOG,
  UNDO_VECTOR,
  VECTOR_CAPACITY,
  VECTOR_DATA,
  actAs,
  firstRecord,
  locateTables,
  nextRecord,
  self,
} from "./layout";
import { returnLease } from "./protocol/lease";
import { dropAllHolds } from "./access/objects";
import { sizeClassOf, takeSmall } from "./memory/slabs";
import { discard } from "./access/transaction";
import { unpin, unstage } from "./access/transfer";

/** Prepares new memory, before any other thread has it. The message that carries it publishes it. */
export function format(bytes: u32, id: f64): void {
  store<f64>(HEAP_LAYOUT_VERSION, LAYOUT_VERSION);
  store<f64>(HEAP_ID, id);
  atomic.store<u32>(HEAP_BYTES, bytes);
}

export function heapSize(): f64 {
  return <f64>atomic.load<u32>(HEAP_BYTES);
}

function pointVector(vector: usize, data: usize, capacity: u32): void {
  store<usize>(self + vector, self + data, VECTOR_DATA);
  store<u32>(self + vector, capacity, VECTOR_CAPACITY);
}

/** Whatever step the last owner died at, this leaves the empty vectors as a new thread needs them. */
function resetVectors(): void {
  pointVector(TRANSACTION_LOG, INLINE_ENTRIES, INLINE_ENTRY_CAPACITY);
  pointVector(SINGLE_LOG, INLINE_SINGLE_ENTRY, 1);
  pointVector(UNDO_VECTOR, INLINE_UNDO, INLINE_UNDO_CAPACITY);
  pointVector(HOLD_VECTOR, INLINE_HOLDS, INLINE_HOLD_CAPACITY);
}

function reuseRecord(owner: u64): usize {
  let record = firstRecord();
  while (record != 0 && atomic.cmpxchg<u64>(record, 0, owner, RECORD_OWNER) != 0) record = nextRecord(record);
  return record;
}

/** With no record it cannot release what snapshots have saved, but each has an index that is large enough. */
function takeRecordFromSnapshots(): usize {
  for (let reader = firstRecord(); reader != 0; reader = nextRecord(reader)) freeIndex(reader);
  return takeSmall(sizeClassOf(RECORD_BYTES), 0);
}

/** The record is fresh, and the last CAS publishes it. */
function addRecord(owner: u64): bool {
  const vacant = takeSmall(sizeClassOf(RECORD_BYTES), 0);
  const record = vacant != 0 ? vacant : takeRecordFromSnapshots();
  if (record == 0) return false;
  memory.fill(record, 0, RECORD_BYTES);
  store<u64>(record, owner, RECORD_OWNER);
  store<u32>(record, atomic.add<u32>(RECORD_COUNT, 1) % CHANNEL_COUNT, RECORD_CHANNEL);
  actAs(record);
  resetVectors();
  while (true) {
    const head = <u32>firstRecord();
    store<u32>(record, head, RECORD_NEXT);
    if (atomic.cmpxchg<u32>(FIRST_RECORD, head, <u32>record) == head) break;
  }
  // For the next thread to join.
  if (vacant == 0) revokeAll();
  return true;
}

/** Gives this thread a record. `supervisor` is a thread that it cannot outlive, or 0. */
export function join(thread: u32, supervisor: u32): bool {
  locateTables();
  const owner = ((<u64>supervisor) << 32) | (<u64>thread);
  actAs(reuseRecord(owner));
  return self != 0 || addRecord(owner);
}

/** The claims go before the holds that keep their cells alive. Every step may be repeated. */
function cleanRecord(): void {
  returnLease();
  endVisit();
  discard();
  unstage();
  unpin();
  dropUnsavedNode();
  endSnapshot();
  dropAllHolds();
  destroyDying();
  resetVectors();
  atomic.store<u64>(self, 0, RECORD_HELPING);
}

/** Past the end of any memory, so that a call after `leave` traps instead of writing in another thread's record. */
const NO_RECORD: usize = 0xffff0000;

/** Frees all that this thread owns, and then its record. If it dies first, the record is still a reaper's to find. */
export function leave(): void {
  cleanRecord();
  atomic.store<u64>(self, 0, RECORD_OWNER);
  actAs(NO_RECORD);
}

/** Frees all that a dead thread owned, and the same for the threads that it supervised. */
export function reap(thread: u32): void {
  const own = self;
  const reaper = atomic.load<u64>(own, RECORD_OWNER);
  for (let record = firstRecord(); record != 0; record = nextRecord(record)) {
    const owner = atomic.load<u64>(record, RECORD_OWNER);
    if (<u32>owner != thread && <u32>(owner >> 32) != thread) continue;
    // Taking the record in its own name leaves it to the next reaper if this one dies.
    if (atomic.cmpxchg<u64>(record, owner, reaper, RECORD_OWNER) != owner) continue;
    actAs(record);
    cleanRecord();
    actAs(own);
    atomic.store<u64>(record, 0, RECORD_OWNER);
    if (<u32>owner != thread) reap(<u32>owner);
  }
}
