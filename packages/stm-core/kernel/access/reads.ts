// Adding cells to the transaction's log. Every read leaves the whole log consistent, or fails.

import { CELL_BYTES, CONFLICT, HEAP_FULL, INTERRUPTED, OK } from "../abi";
import { committedVersion, readCommitted } from "../protocol/claims";
import { changing, setChanging } from "../protocol/interruption";
import { CELL_VERSION, CLOCK, TRANSACTION_LOG, self } from "../layout";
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
import { box } from "../words";

/** For a long log, a clock value at which all of it held. */
let snapshot: u64 = 0;

function extendSnapshot(log: usize, version: u64): bool {
  // Hot cells run ahead of the clock. Overshooting by the length of the log means that only a
  // cell written that many more times, or written since, can force another pass over it.
  let clock = atomic.load<u64>(CLOCK);
  while (clock < version) {
    atomic.cmpxchg<u64>(CLOCK, clock, version + countIn(log));
    clock = atomic.load<u64>(CLOCK);
  }
  snapshot = clock;
  return revalidate(entryAt(log, 0), endOf(log));
}

/** Leaves the failure as the found kind. */
export function fail(outcome: i32): usize {
  setFound(box(outcome, 0), 0, 0);
  return 0;
}

/** A long log takes cells as they are if their versions are within the snapshot. */
function openInLongLog(log: usize, first: usize, cells: u32): i32 {
  const wasShort = countIn(log) <= SHORT_LOG;
  if (!reserveEntries(log, cells)) return HEAP_FULL;
  if (wasShort) rebuildBuckets(log);
  // Now, while that is cheap. Cells that were written together are then all within it.
  if (wasShort && !extendSnapshot(log, atomic.load<u64>(first, CELL_VERSION))) return CONFLICT;
  let newest: u64 = 0;
  for (let cell = first, end = first + cells * CELL_BYTES; cell != end; cell += CELL_BYTES) {
    const bucket = inline.always(bucketOf(log, cell));
    if (inline.always(findInBucket(log, bucket, cell)) != 0) continue;
    const word = inline.always(readCommitted(cell));
    const entry = endOf(log);
    inline.always(appendEntry(log, entry, cell, committedVersion, word));
    linkInBucket(bucket, entry, countIn(log));
    newest = max(newest, committedVersion);
  }
  return newest <= snapshot || extendSnapshot(log, newest) ? OK : CONFLICT;
}

function openOneInLongLog(log: usize, cell: usize): usize {
  const known = findEntry(log, cell);
  if (known != 0) return known;
  const outcome = openInLongLog(log, cell, 1);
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
  const entry = countIn(log) < SHORT_LOG ? inline.always(openInShortLog(log, cell)) : openOneInLongLog(log, cell);
  setChanging(false);
  return entry;
}

/** Logs adjacent cells, growing the log and revalidating it once at most. */
export function openRange(first: usize, cells: u32): i32 {
  if (changing) return INTERRUPTED;
  setChanging(true);
  const log = self + TRANSACTION_LOG;
  let outcome = OK;
  if (countIn(log) + cells > SHORT_LOG) {
    outcome = openInLongLog(log, first, cells);
  } else {
    for (let index: u32 = 0; index < cells && outcome == OK; index++) {
      if (openInShortLog(log, first + index * CELL_BYTES) == 0) outcome = CONFLICT;
    }
  }
  setChanging(false);
  return outcome;
}

/** Forgets all but the first `count` entries, the rest being unwritten, and revalidates those. */
export function rewind(count: u32): bool {
  const log = self + TRANSACTION_LOG;
  setCount(log, count);
  if (count <= SHORT_LOG) return revalidate(entryAt(log, 0), endOf(log));
  rebuildBuckets(log);
  return extendSnapshot(log, 0);
}
