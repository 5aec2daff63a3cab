// Reads and writes of one cell that bypass the transaction. They use the same commit, on a log of
// their own, so a transaction may be open around them. Plain accesses are to that log and the staged
// word, which are owned.

import { OK } from "../abi";
import { committedVersion, decide, nextClaim, readCommitted, writeBack } from "../protocol/claims";
import { clockForCommit, hasSnapshots, readClock, versionAfter } from "../protocol/clock";
import { abandonLog, closeLog, commitLog, isLeftOpen } from "../protocol/commit";
import {
  CELL_VERSION,
  ENTRY_NEW,
  ENTRY_VERSION,
  EPOCH,
  INLINE_SINGLE_ENTRY,
  LEASE,
  LOG_CLAIM,
  LOG_DECISION,
  LOG_OWNS_COUNTS,
  LOG_WRITES,
  LOG_WRITE_VERSION,
  RECORD_STAGED,
  SINGLE_LOG,
  self,
} from "../layout";
import { appendEntry, cellOf, entryAt } from "../protocol/log";
import { saveForSnapshots } from "../protocol/saving";
import { isAfterSnapshot, overtakeSnapshot, snapshotStart } from "../protocol/snapshot";
import { countCommit } from "../protocol/statistics";
import { asNumber, foundVersion, foundWord, setFound, stagedWord, takeStaged } from "./transfer";
import { hasAnyoneWaited, takeWatchers, wake } from "../protocol/wake";
import { UNWRITTEN, isCounted, numberWord } from "../words";

export function peek(cell: usize): f64 {
  const word = readCommitted(cell);
  setFound(word, cell, committedVersion);
  if (snapshotStart != 0 && isAfterSnapshot(foundVersion)) overtakeSnapshot();
  return asNumber(word);
}

/** Writes the staged value if the cell is as `peek` found it. On failure the value stays staged. */
export function replace(cell: usize, hasKey: bool): i32 {
  const log = self + SINGLE_LOG;
  if (isLeftOpen(log)) abandonLog(log);
  overtakeSnapshot();
  const entry = entryAt(log, 0);
  appendEntry(log, entry, cell, foundVersion, foundWord);
  store<u32>(log, <u32>(isCounted(foundWord) || isCounted(stagedWord())), LOG_OWNS_COUNTS);
  const word = takeStaged();
  store<u64>(entry, word, ENTRY_NEW);
  store<u32>(log, 1, LOG_WRITES);
  const outcome = inline.always(commitLog(log, hasKey));
  if (outcome != OK) {
    store<u64>(entry, UNWRITTEN, ENTRY_NEW);
    store<u64>(self, word, RECORD_STAGED);
  }
  inline.always(closeLog(log));
  return outcome;
}

/** The cell's number, or NaN if it holds anything else, is claimed, or may be later than a snapshot. It finds nothing. */
export function peekNumber(cell: usize): f64 {
  return snapshotStart == 0 ? asNumber(atomic.load<u64>(cell)) : NaN;
}

function conclude(
  log: usize,
  cell: usize,
  claim: u64,
  lastDecision: u64,
  oldVersion: u64,
  version: u64,
  word: u64,
): bool {
  store<u64>(log, version, LOG_WRITE_VERSION);
  if (!inline.always(decide(log, claim, lastDecision, true))) {
    abandonLog(log);
    return false;
  }
  writeBack(cell, claim, oldVersion, version, word);
  if (hasAnyoneWaited()) wake(takeWatchers(cell));
  inline.always(closeLog(log));
  countCommit();
  return true;
}

/** Apart, and from the log alone, so that the usual path keeps nothing across a call. */
function concludeUnusually(log: usize, lastDecision: u64): bool {
  const entry = entryAt(log, 0);
  const oldVersion = load<u64>(entry, ENTRY_VERSION);
  const clock = clockForCommit(oldVersion);
  if (hasSnapshots(clock)) saveForSnapshots(log, clock, lastDecision);
  const claim = load<u64>(log, LOG_CLAIM);
  const word = load<u64>(entry, ENTRY_NEW);
  return conclude(log, cellOf(entry), claim, lastDecision, oldVersion, versionAfter(oldVersion, clock), word);
}

/**
 * A whole compare-and-set of numbers: `commitLog` for one cell, in a straight line. False, with nothing
 * changed, in every case but the plainest. The compare-and-set benchmark justifies the repetition.
 */
export function replaceNumber(cell: usize, expected: f64, value: f64): bool {
  const log = self + SINGLE_LOG;
  const entry = self + INLINE_SINGLE_ENTRY;
  const oldVersion = atomic.load<u64>(cell, CELL_VERSION);
  const oldWord = numberWord(expected);
  const newWord = numberWord(value);
  if (isLeftOpen(log) || atomic.load<u64>(cell) != oldWord) return false;
  const lastDecision = atomic.load<u64>(log, LOG_DECISION);
  const claim = inline.always(nextClaim(log, lastDecision));
  inline.always(appendEntry(log, entry, cell, oldVersion, oldWord));
  store<u64>(entry, newWord, ENTRY_NEW);
  store<u64>(log, claim, LOG_CLAIM);

  const claimed = atomic.cmpxchg<u64>(cell, oldWord, claim) == oldWord;
  if (claimed && atomic.load<u64>(cell, CELL_VERSION) == oldVersion && atomic.load<u32>(LEASE) == 0) {
    const clock = readClock();
    const version = versionAfter(oldVersion, clock);
    if (hasSnapshots(clock) || (version ^ clock) >= EPOCH) return concludeUnusually(log, lastDecision);
    return inline.always(conclude(log, cell, claim, lastDecision, oldVersion, version, newWord));
  }
  abandonLog(log);
  return false;
}
