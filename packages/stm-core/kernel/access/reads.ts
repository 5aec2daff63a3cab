// Adding cells to the transaction's log. Every read leaves the whole log consistent, or fails.

import { CELL_BYTES, CONFLICT, HEAP_FULL, INTERRUPTED, OK } from "../abi";
import { hasSnapshots, isBirth, raiseClock, readClock } from "../protocol/clock";
import { savedWord } from "../protocol/lookup";
import {
  beginSnapshot,
  endSnapshot,
  isAfterSnapshot,
  quickReads,
  snapshotStart,
  wantsSnapshot,
} from "../protocol/snapshot";
import { committedVersion, readCommitted } from "../protocol/claims";
import { changing, setChanging } from "../protocol/interruption";
import { CELL_VERSION, LOG_WRITES, TRANSACTION_LOG, self } from "../layout";
import {
  SHORT_LOG,
  appendEntry,
  bucketOf,
  endOf,
  entryAt,
  findEntry,
  findInBucket,
  linkInBucket,
  rebuildBuckets,
  reserveEntries,
  scan,
} from "../protocol/log";
import { setFound } from "./transfer";
import { revalidate } from "../protocol/validation";
import { countIn, setCount } from "../memory/vectors";
import { UNWRITTEN, box } from "../words";

/** For a long log, a clock value at which all of it held. */
let validAt: u64 = 0;

function extendValidity(log: usize, version: u64): bool {
  // Hot cells run ahead of the clock. Overshooting by the length of the log means that only a
  // cell written that many more times, or written since, can force another pass over it.
  let clock = readClock();
  while (clock < version) {
    raiseClock(clock, version + countIn(log), hasSnapshots(clock));
    clock = readClock();
  }
  validAt = clock;
  return revalidate(entryAt(log, 0), endOf(log));
}

/** Leaves the failure as the found kind. */
export function fail(outcome: i32): usize {
  setFound(box(outcome, 0), 0, 0);
  return 0;
}

/** A long log takes cells as they are if their versions are no later than `validAt`. */
function openInLongLog(log: usize, first: usize, cells: u32): i32 {
  const wasShort = countIn(log) <= SHORT_LOG;
  if (!reserveEntries(log, cells)) return HEAP_FULL;
  if (wasShort) rebuildBuckets(log);
  // Now, while that is cheap. Cells that were written together are then all within it.
  if (wasShort && !extendValidity(log, atomic.load<u64>(first, CELL_VERSION))) return CONFLICT;
  let newest: u64 = 0;
  for (let cell = first, end = first + cells * CELL_BYTES; cell != end; cell += CELL_BYTES) {
    const bucket = inline.always(bucketOf(log, cell));
    if (inline.always(findInBucket(log, bucket, cell)) != 0) continue;
    const word = inline.always(readCommitted(cell));
    const entry = endOf(log);
    inline.always(appendEntry(log, entry, cell, committedVersion, word));
    linkInBucket(bucket, entry, countIn(log));
    if (committedVersion > validAt && !isBirth(committedVersion)) newest = max(newest, committedVersion);
  }
  return newest == 0 || extendValidity(log, newest) ? OK : CONFLICT;
}

/** From here on the log is like any other, if all that it has read still holds. */
function catchUp(log: usize): bool {
  if (wantsSnapshot()) endSnapshot();
  return countIn(log) <= SHORT_LOG ? revalidate(entryAt(log, 0), endOf(log)) : extendValidity(log, 0);
}

/** Logs the cell as it was when the snapshot began. False if that is no longer known. */
function openAsOfSnapshot(log: usize, cell: usize): bool {
  let word = readCommitted(cell);
  let version = committedVersion;
  if (isAfterSnapshot(version)) {
    word = savedWord(cell);
    if (word == UNWRITTEN) return false;
    // No cell has this version, so the entry fails any validation.
    version = snapshotStart;
  }
  const entry = endOf(log);
  appendEntry(log, entry, cell, version, word);
  if (countIn(log) == SHORT_LOG + 1) rebuildBuckets(log);
  else if (countIn(log) > SHORT_LOG) linkInBucket(bucketOf(log, cell), entry, countIn(log));
  return true;
}

/** A transaction that has written can only commit on the latest state, so it leaves the snapshot. */
function openInSnapshot(log: usize, first: usize, cells: u32): i32 {
  if (!reserveEntries(log, cells)) return HEAP_FULL;
  if (snapshotStart == 0) beginSnapshot();
  if (!wantsSnapshot()) return openCells(log, first, cells);
  for (let done: u32 = 0; done < cells; done++) {
    const cell = first + done * CELL_BYTES;
    if (findEntry(log, cell) != 0 || (load<u32>(log, LOG_WRITES) == 0 && openAsOfSnapshot(log, cell))) continue;
    return catchUp(log) ? openCells(log, cell, cells - done) : CONFLICT;
  }
  return OK;
}

function openOne(log: usize, cell: usize): usize {
  const known = findEntry(log, cell);
  if (known != 0) return known;
  const outcome = wantsSnapshot() ? openInSnapshot(log, cell, 1) : openInLongLog(log, cell, 1);
  return outcome == OK ? entryAt(log, countIn(log) - 1) : fail(outcome);
}

/** A short log rechecks its earlier reads instead, and so never touches the clock. */
function openInShortLog(log: usize, cell: usize): usize {
  const first = entryAt(log, 0);
  const end = endOf(log);
  const known = scan(first, end, cell);
  if (known != 0) return known;
  const word = readCommitted(cell);
  appendEntry(log, end, cell, committedVersion, word);
  return revalidate(first, end) ? end : fail(CONFLICT);
}

/** The cell's entry, made by reading it if need be. On 0, the failure is the found kind. */
export function open(cell: usize): usize {
  if (changing) return fail(INTERRUPTED);
  setChanging(true);
  const log = self + TRANSACTION_LOG;
  const entry = countIn(log) < quickReads ? inline.always(openInShortLog(log, cell)) : openOne(log, cell);
  setChanging(false);
  return entry;
}

function openCells(log: usize, first: usize, cells: u32): i32 {
  if (wantsSnapshot()) return openInSnapshot(log, first, cells);
  if (countIn(log) + cells > SHORT_LOG) return openInLongLog(log, first, cells);
  for (let index: u32 = 0; index < cells; index++) {
    if (openInShortLog(log, first + index * CELL_BYTES) == 0) return CONFLICT;
  }
  return OK;
}

/** Logs adjacent cells, growing the log and revalidating it once at most. */
export function openRange(first: usize, cells: u32): i32 {
  if (changing) return INTERRUPTED;
  setChanging(true);
  const outcome = openCells(self + TRANSACTION_LOG, first, cells);
  setChanging(false);
  return outcome;
}

/** Forgets all but the first `count` entries, the rest being unwritten, and revalidates those. */
export function rewind(count: u32): bool {
  const log = self + TRANSACTION_LOG;
  setCount(log, count);
  if (count > SHORT_LOG) rebuildBuckets(log);
  return catchUp(log);
}
