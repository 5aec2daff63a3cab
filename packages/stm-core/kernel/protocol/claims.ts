// Claims, and what any thread may do about one that is in its way.
//
// A helper writes to no cell but the one it met. It holds that cell's object, so however long it
// is delayed, it never writes to memory that has been freed.

import { glimpse } from "../glimpse";
import {
  CELL_VERSION,
  ENTRY_OLD,
  ENTRY_VERSION,
  LOG_DECISION,
  LOG_WRITE_VERSION,
  RECORD_HELPING,
  VECTOR_COUNT,
  firstRecord,
  nextRecord,
  self,
} from "../layout";
import { leaseTermOf } from "./lease";
import { glimpseNewWord } from "./loans";
import { findForeignEntry } from "./log";
import { takeWatchers, wake } from "./wake";
import { claimWord, isClaim, logOf } from "../words";

/** 2^20 batches, against at most 2^19 records that can each block one. */
const ATTEMPT_BATCH: u32 = 4096;
/** Loads to wait for a claim to go: about as long as a running owner needs. */
const BRIEF_SPINS: u32 = 512;
const SPINS_PER_ENTRY: u32 = 64;
const MOST_ENTRIES_WAITED_FOR: u32 = 1 << 20;
/** With priority, an owner also gets time for cache misses and for being preempted. */
const SPINS_PER_LEASED_ENTRY: u64 = 4096;
const SPINS_PER_MILLISECOND: u64 = 1 << 19;

function isBatchBeingHelped(claim: u64): bool {
  for (let record = firstRecord(); record != 0; record = nextRecord(record)) {
    if (atomic.load<u64>(record, RECORD_HELPING) / ATTEMPT_BATCH == claim / ATTEMPT_BATCH) return true;
  }
  return false;
}

function firstUnhelpedBatch(log: usize, first: u32): u32 {
  let attempt = first;
  while (isBatchBeingHelped(claimWord(log, attempt))) attempt += ATTEMPT_BATCH;
  return attempt;
}

/** Attempt numbers wrap, but skip any that a helper is working on. To a helper, no claim recurs. */
export function nextClaim(log: usize, lastDecision: u64): u64 {
  const attempt = <u32>(lastDecision >> 1) + 1;
  return claimWord(log, attempt % ATTEMPT_BATCH == 0 ? firstUnhelpedBatch(log, attempt) : attempt);
}

/** How far the claim's attempt is past the decision's: 0 if that is its decision. */
function attemptsAhead(claim: u64, decision: u64): u32 {
  return <u32>claim - <u32>(decision >> 1);
}

/**
 * Decides the claim's commit unless that has been done, and returns whether it committed.
 * `last` must have been read while the claim was current. Decisions only rise, so a late CAS fails.
 */
export function decide(log: usize, claim: u64, last: u64, commit: bool): bool {
  const ahead = attemptsAhead(claim, last);
  if (ahead == 0) return (last & 1) != 0;
  const decision = (((last >> 1) + ahead) << 1) | (<u64>commit);
  const seen = atomic.cmpxchg<u64>(log, last, decision, LOG_DECISION);
  return seen == last ? commit : (seen & 1) != 0;
}

/**
 * The version goes first, so that the new value never shows under the old one. Repeats fail:
 * versions only rise, and a commit claims a cell once.
 */
export function writeBack(cell: usize, claim: u64, oldVersion: u64, version: u64, word: u64): void {
  atomic.cmpxchg<u64>(cell, oldVersion, version, CELL_VERSION);
  atomic.cmpxchg<u64>(cell, claim, word);
}

export function withdraw(cell: usize, claim: u64, oldWord: u64): void {
  if (atomic.load<u64>(cell) == claim) atomic.cmpxchg<u64>(cell, claim, oldWord);
}

/** One step towards removing the claim: aborts an undecided commit, or carries out a decision. */
function help(cell: usize, claim: u64): void {
  const log = logOf(claim);
  const decision = atomic.load<u64>(log, LOG_DECISION);
  const entry = findForeignEntry(log, cell);
  const oldVersion = glimpse<u64>(entry + ENTRY_VERSION);
  const oldWord = glimpse<u64>(entry + ENTRY_OLD);
  const newWord = glimpseNewWord(entry);
  const undecided = attemptsAhead(claim, decision) != 0;
  // Published by the deciding CAS.
  const version = !undecided && (decision & 1) != 0 ? glimpse<u64>(log + LOG_WRITE_VERSION) : 0;
  // The owner leaves its log alone while any claim stands, so this vouches for the glimpses. It is a
  // CAS because only a write orders them before the plain stores that follow the claim's removal.
  if (atomic.cmpxchg<u64>(cell, claim, claim) != claim) return;

  if (undecided) {
    decide(log, claim, decision, false);
  } else if (decision & 1) {
    writeBack(cell, claim, oldVersion, version, newWord);
    wake(takeWatchers(cell));
  } else {
    withdraw(cell, claim, oldWord);
  }
}

function outlasts(cell: usize, claim: u64, spins: u32): bool {
  for (let spin: u32 = 0; spin < spins; spin++) {
    if (atomic.load<u64>(cell) != claim) return false;
  }
  return true;
}

/** A large commit gets time in proportion before it is aborted, or it might never finish. The size is a hint. */
function patienceFor(log: usize): u32 {
  const entries = min(glimpse<u32>(log + VECTOR_COUNT), MOST_ENTRIES_WAITED_FOR);
  const leased = min(SPINS_PER_LEASED_ENTRY * entries, SPINS_PER_MILLISECOND * leaseTermOf(log));
  return max(entries * SPINS_PER_ENTRY, <u32>leased);
}

/** Returns once the claim is gone, whether or not its owner ever runs again. */
function resolveClaim(cell: usize, claim: u64): void {
  if (!outlasts(cell, claim, BRIEF_SPINS)) return;
  const log = logOf(claim);
  const undecided = attemptsAhead(claim, atomic.load<u64>(log, LOG_DECISION)) != 0;
  if (undecided && !outlasts(cell, claim, patienceFor(log))) return;
  atomic.store<u64>(self, claim, RECORD_HELPING);
  while (atomic.load<u64>(cell) == claim) help(cell, claim);
  atomic.store<u64>(self, 0, RECORD_HELPING);
}

/** Returns after a moment at which the cell was not claimed. */
export function settle(cell: usize): void {
  while (true) {
    const word = atomic.load<u64>(cell);
    if (!isClaim(word)) return;
    resolveClaim(cell, word);
  }
}

/** The version that goes with the word `readCommitted` last returned. */
export let committedVersion: u64 = 0;

export function readCommitted(cell: usize): u64 {
  while (true) {
    const version = atomic.load<u64>(cell, CELL_VERSION);
    const word = atomic.load<u64>(cell);
    if (isClaim(word)) {
      resolveClaim(cell, word);
    } else if (atomic.load<u64>(cell, CELL_VERSION) == version) {
      committedVersion = version;
      return word;
    }
  }
}
