// This thread's snapshot: the state of every cell at the start of an epoch. A cell with an earlier version is still in
// that state. For any other, the word has been saved, for as long as the thread's stack of saved words stays open.

import { CLOCK, EPOCH, RECORD_BYTES, RECORD_INDEX, RECORD_SNAPSHOT, firstRecord, nextRecord, self } from "../layout";
import { allocate } from "../memory/allocator";
import { freeIndex, headOf, isOpen, openStack, revoke } from "../memory/saved";
import { freeSpare } from "../memory/vectors";
import { epochOf, hasSnapshots, isBirth, raiseClock, readClock } from "./clock";
import { SHORT_LOG } from "./log";
import { forgetIndex } from "./lookup";

/** Or 0, with no snapshot. */
export let snapshotStart: u64 = 0;
/** Below this many entries a read may take a quick path, which sees the latest commits. */
export let quickReads: u32 = SHORT_LOG;

/** Whether the cell has been written since the snapshot began. */
export function isAfterSnapshot(version: u64): bool {
  return version > snapshotStart && !isBirth(version);
}

/** Whether a block that was in a cell with this version is alive for the snapshot's sake. */
export function isKeptBySnapshot(version: u64): bool {
  return version <= snapshotStart && isOpen(headOf(self));
}

/**
 * For a thread that has learnt of a later state some other way. It may have been told of an object that was not ready
 * at the start, so from here on it reads only cells that have not changed.
 */
export function overtakeSnapshot(): void {
  if (snapshotStart != 0) revoke(self);
}

/** For an empty log. The snapshot begins at the first read, so it has all that the body could know of before that. */
export function askForSnapshot(): void {
  quickReads = 0;
}

/** True from `askForSnapshot` to `endSnapshot`. */
export function wantsSnapshot(): bool {
  return quickReads == 0;
}

/** If it fails, the transaction reads as any other does. */
export function beginSnapshot(): void {
  freeIndex(self);
  forgetIndex();
  // The size of a record, so that a thread which finds the heap full of saved words can still join.
  atomic.store<u32>(self, allocate(RECORD_BYTES), RECORD_INDEX);
  while (true) {
    revoke(self);
    const clock = readClock();
    const start = epochOf(clock) + EPOCH;
    atomic.store<u64>(self, start, RECORD_SNAPSHOT);
    if (!openStack(self)) return endSnapshot();
    // A commit that reads this clock finds the stack open.
    if (atomic.cmpxchg<u64>(CLOCK, clock, start + 1) == clock) {
      snapshotStart = start;
      return;
    }
  }
}

function isAnyStackOpen(): bool {
  let record = firstRecord();
  while (record != 0 && !isOpen(headOf(record))) record = nextRecord(record);
  return record != 0;
}

/** Safe to repeat. A snapshot that begins meanwhile moves the clock, so the clock never misses one. */
export function endSnapshot(): void {
  revoke(self);
  freeIndex(self);
  freeSpare();
  for (let clock = readClock(); hasSnapshots(clock) && !isAnyStackOpen(); clock = readClock()) {
    raiseClock(clock, clock + 1, false);
  }
  snapshotStart = 0;
  quickReads = SHORT_LOG;
}
