// The commit: claim, validate, decide, write back. A commit takes effect as it reads the clock, after its last claim.
// By then nobody can read what it writes, and validation shows that its reads still held.
//
// Plain accesses are to the log, which is owned. Cells are only ever accessed atomically.

import { CONFLICT, GIVE_WAY, OK } from "../abi";
import { releaseBlock } from "../memory/blocks";
import { decide, nextClaim, settle, withdraw, writeBack } from "./claims";
import { clockForCommit, hasSnapshots, versionAfter } from "./clock";
import { setDecided } from "./interruption";
import {
  ENTRY_BYTES,
  ENTRY_NEW,
  ENTRY_OLD,
  ENTRY_VERSION,
  LOG_CLAIM,
  LOG_DECISION,
  LOG_OWNS_COUNTS,
  LOG_WRITES,
  LOG_WRITE_VERSION,
  TRANSACTION_LOG,
  self,
} from "../layout";
import { foreignLease, holdsLease, leaseCovers } from "./lease";
import { newWordOf, settleLoans } from "./loans";
import { cellOf, endOf, entryAt, isWritten } from "./log";
import { saveForSnapshots } from "./saving";
import { isKeyStill } from "./unheld";
import { blame, hasLoggedVersion } from "./validation";
import { countIn, setCount } from "../memory/vectors";
import { hasAnyoneWaited, takeWatchers, wake } from "./wake";
import { addressOf, isClaim, isCounted } from "../words";

/** Waiting with claims out invites a standoff, so only the holder of the lease does it. */
function outwaitClaim(cell: usize): bool {
  blame(cell);
  if (!holdsLease()) return false;
  settle(cell);
  return true;
}

function claimPatiently(entry: usize, claim: u64): bool {
  const oldWord = load<u64>(entry, ENTRY_OLD);
  while (outwaitClaim(cellOf(entry)) && hasLoggedVersion(entry)) {
    if (atomic.cmpxchg<u64>(cellOf(entry), oldWord, claim) == oldWord) return true;
  }
  return false;
}

/**
 * Returns the newest version among the written cells, or 0 if one has changed. The version is checked
 * after the claim, as the word that the claim replaced may have left and come back.
 */
function claimWrites(first: usize, end: usize, claim: u64): u64 {
  let newest: u64 = 0;
  for (let entry = first; entry != end; entry += ENTRY_BYTES) {
    if (!isWritten(entry)) continue;
    const oldWord = load<u64>(entry, ENTRY_OLD);
    if (atomic.cmpxchg<u64>(cellOf(entry), oldWord, claim) != oldWord && !claimPatiently(entry, claim)) return 0;
    if (!hasLoggedVersion(entry)) return 0;
    newest = max(newest, load<u64>(entry, ENTRY_VERSION));
  }
  return newest;
}

/** Checks the cells that were only read. */
function validateReads(first: usize, end: usize): bool {
  for (let entry = first; entry != end; entry += ENTRY_BYTES) {
    if (isWritten(entry)) continue;
    if (isClaim(atomic.load<u64>(cellOf(entry))) && !outwaitClaim(cellOf(entry))) return false;
    if (!inline.always(hasLoggedVersion(entry))) return false;
  }
  return true;
}

/** Asked after claiming, so that it misses only a cell that the holder has read and not yet logged. */
function wouldSpoil(lease: u32, first: usize, end: usize): bool {
  for (let entry = first; entry != end; entry += ENTRY_BYTES) {
    if (isWritten(entry) && leaseCovers(lease, cellOf(entry))) {
      blame(cellOf(entry));
      return true;
    }
  }
  return false;
}

function wakeWatchers(first: usize, end: usize): void {
  let channels: u32 = 0;
  for (let entry = first; entry != end; entry += ENTRY_BYTES) {
    if (isWritten(entry)) channels |= takeWatchers(cellOf(entry));
  }
  wake(channels);
}

function writeBackAll(first: usize, end: usize, claim: u64, version: u64): void {
  for (let entry = first; entry != end; entry += ENTRY_BYTES) {
    if (!isWritten(entry)) continue;
    writeBack(cellOf(entry), claim, load<u64>(entry, ENTRY_VERSION), version, inline.always(newWordOf(entry)));
  }
  if (hasAnyoneWaited()) wakeWatchers(first, end);
}

/** Aborts the log's commit unless it has been decided, and removes every claim. Safe to repeat. */
function concludeInterrupted(log: usize): void {
  const claim = load<u64>(log, LOG_CLAIM);
  if (decide(log, claim, atomic.load<u64>(log, LOG_DECISION), false)) {
    writeBackAll(entryAt(log, 0), endOf(log), claim, load<u64>(log, LOG_WRITE_VERSION));
    return;
  }
  for (let entry = entryAt(log, 0); entry != endOf(log); entry += ENTRY_BYTES) {
    if (isWritten(entry)) withdraw(cellOf(entry), claim, load<u64>(entry, ENTRY_OLD));
  }
  store<u64>(log, 0, LOG_CLAIM);
}

/** Releases the values that a commit replaced, or else those that were never written. */
function releaseEntries(log: usize): void {
  const committed = load<u64>(log, LOG_CLAIM) != 0;
  if (committed) settleLoans(entryAt(log, 0), endOf(log));
  for (let count = countIn(log); count != 0; count--) {
    const entry = entryAt(log, count - 1);
    const word = load<u64>(entry + (committed ? ENTRY_OLD : ENTRY_NEW));
    if (!isCounted(word) || !isWritten(entry)) continue;
    setCount(log, count - 1);
    releaseBlock(addressOf(word));
  }
  store<u32>(log, 0, LOG_OWNS_COUNTS);
}

export function closeLog(log: usize): void {
  if (load<u32>(log, LOG_OWNS_COUNTS) != 0) releaseEntries(log);
  setCount(log, 0);
  store<u32>(log, 0, LOG_WRITES);
  store<u64>(log, 0, LOG_CLAIM);
}

/** Closes a log in any state, even that of a commit cut short by death or a stack overflow. */
export function abandonLog(log: usize): void {
  if (load<u64>(log, LOG_CLAIM) != 0) concludeInterrupted(log);
  closeLog(log);
}

/** Whether a log that is closed between uses was left open by a stack overflow. */
export function isLeftOpen(log: usize): bool {
  return countIn(log) != 0 || load<u64>(log, LOG_CLAIM) != 0;
}

function giveUp(log: usize, outcome: i32): i32 {
  concludeInterrupted(log);
  return outcome;
}

/**
 * Commits a log that has writes. On failure the log is as it was. Either way it is left open. With `hasKey`, the cells
 * that led to an unheld key count as read.
 */
export function commitLog(log: usize, hasKey: bool): i32 {
  const first = entryAt(log, 0);
  const end = endOf(log);
  const lastDecision = atomic.load<u64>(log, LOG_DECISION);
  const claim = inline.always(nextClaim(log, lastDecision));
  store<u64>(log, claim, LOG_CLAIM);

  const newest = inline.always(claimWrites(first, end, claim));
  if (newest == 0) return giveUp(log, CONFLICT);
  const lease = foreignLease();
  if (lease != 0 && wouldSpoil(lease, first, end)) return giveUp(log, GIVE_WAY);
  // After the last claim, so a reader that sampled the clock earlier finds this version new. Before validation, so
  // that a snapshot never has a commit without those that had to come before it.
  const clock = inline.always(clockForCommit(newest));
  const hasReads = load<u32>(log, LOG_WRITES) != countIn(log);
  if (hasReads && !validateReads(first, end)) return giveUp(log, CONFLICT);
  if (hasKey && !inline.always(isKeyStill())) return giveUp(log, CONFLICT);
  if (hasSnapshots(clock)) saveForSnapshots(log, clock, lastDecision);
  const version = versionAfter(newest, clock);
  // The deciding CAS publishes it.
  store<u64>(log, version, LOG_WRITE_VERSION);

  if (!inline.always(decide(log, claim, lastDecision, true))) {
    blame(0);
    return giveUp(log, CONFLICT);
  }
  if (log == self + TRANSACTION_LOG) setDecided(true);
  inline.always(writeBackAll(first, end, claim, version));
  return OK;
}
