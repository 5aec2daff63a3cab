// The commit: claim, validate, decide, write back. A commit takes effect at its last claim.
// From then on nobody can read what it writes, and validation shows that its reads still held.

import { CONFLICT, GIVE_WAY, OK } from "./abi";
import { release } from "./blocks";
import { decide, nextClaim, settledWord, withdraw, writeBack } from "./claims";
import {
  CLOCK, ENTRY_NEW, ENTRY_OLD, ENTRY_VERSION, LOG_CLAIM, LOG_DECISION, LOG_WRITES, LOG_WRITE_VERSION,
} from "./layout";
import { foreignLease, holdsLease, leaseCovers } from "./lease";
import { cellOf, entryAt, isWritten, popEntry } from "./log";
import { blame, hasLoggedVersion } from "./validation";
import { countIn } from "./vectors";
import { wake } from "./wake";
import { isClaim } from "./words";

/** Waiting with claims out invites a standoff, so only the holder of the lease does it. */
function mayOutwait(cell: usize): bool {
  blame(cell);
  if (!holdsLease()) return false;
  settledWord(cell);
  return true;
}

/** The old word may have left and come back, which the version then shows. */
function claimCell(entry: usize, claim: u64): bool {
  const cell = cellOf(entry);
  const oldWord = load<u64>(entry, ENTRY_OLD);
  while (true) {
    const seen = atomic.cmpxchg<u64>(cell, oldWord, claim);
    if (seen == oldWord) return hasLoggedVersion(entry);
    if (!mayOutwait(cell) || !isClaim(seen)) return false;
  }
}

function claimWrites(log: usize, claim: u64): bool {
  let newest: u64 = 0;
  for (let index: u32 = 0; index < countIn(log); index++) {
    const entry = entryAt(log, index);
    if (!isWritten(entry)) continue;
    if (!claimCell(entry, claim)) return false;
    newest = max(newest, load<u64>(entry, ENTRY_VERSION));
  }
  // The clock is read after the last claim: a reader that sampled it earlier finds this version new.
  // The deciding CAS publishes the store.
  store<u64>(log, max(newest, atomic.load<u64>(CLOCK)) + 1, LOG_WRITE_VERSION);
  return true;
}

function validateReads(log: usize): bool {
  if (load<u32>(log, LOG_WRITES) == countIn(log)) return true;
  for (let index: u32 = 0; index < countIn(log); index++) {
    const entry = entryAt(log, index);
    if (isWritten(entry)) continue;
    if (isClaim(atomic.load<u64>(cellOf(entry))) && !mayOutwait(cellOf(entry))) return false;
    if (!hasLoggedVersion(entry)) return false;
  }
  return true;
}

/** Asked after claiming, so that the holder either has the cell logged or will meet the claim. */
function mustGiveWay(log: usize): bool {
  const lease = foreignLease();
  if (lease == 0) return false;
  for (let index: u32 = 0; index < countIn(log); index++) {
    const entry = entryAt(log, index);
    if (isWritten(entry) && leaseCovers(lease, cellOf(entry))) {
      blame(cellOf(entry));
      return true;
    }
  }
  return false;
}

/** Decides the commit unless a helper has, and removes every claim. Safe to repeat. */
function conclude(log: usize, claim: u64, wanted: bool): bool {
  const committed = decide(log, claim, atomic.load<u64>(log, LOG_DECISION), wanted);
  const version = load<u64>(log, LOG_WRITE_VERSION);
  let channels: u32 = 0;
  for (let index: u32 = 0; index < countIn(log); index++) {
    const entry = entryAt(log, index);
    if (!isWritten(entry)) continue;
    if (committed) {
      channels |= writeBack(cellOf(entry), claim, load<u64>(entry, ENTRY_VERSION), version, load<u64>(entry, ENTRY_NEW));
    } else {
      withdraw(cellOf(entry), claim, load<u64>(entry, ENTRY_OLD));
    }
  }
  if (!committed) store<u64>(log, 0, LOG_CLAIM);
  if (channels != 0) wake(channels);
  return committed;
}

/** Empties the log, releasing the values that a commit replaced or that were never written. */
export function closeLog(log: usize): void {
  const committed = load<u64>(log, LOG_CLAIM) != 0;
  while (countIn(log) != 0) {
    const entry = popEntry(log);
    if (isWritten(entry)) release(committed ? load<u64>(entry, ENTRY_OLD) : load<u64>(entry, ENTRY_NEW));
  }
  store<u32>(log, 0, LOG_WRITES);
  store<u64>(log, 0, LOG_CLAIM);
}

/** Closes a log in any state, even that of a commit cut short by death or a stack overflow. */
export function abandonLog(log: usize): void {
  const claim = load<u64>(log, LOG_CLAIM);
  if (claim != 0) conclude(log, claim, false);
  closeLog(log);
}

/** Commits a log that has writes. On failure the log is as it was. Either way it is left open. */
export function commitLog(log: usize): i32 {
  const claim = nextClaim(log);
  store<u64>(log, claim, LOG_CLAIM);
  let outcome = CONFLICT;
  if (claimWrites(log, claim)) {
    if (mustGiveWay(log)) outcome = GIVE_WAY;
    else if (validateReads(log)) outcome = OK;
  }
  if (conclude(log, claim, outcome == OK)) return OK;
  if (outcome != OK) return outcome;
  blame(0);
  return CONFLICT;
}
