// The thread's transaction. Every read leaves the whole log consistent, or fails.

import { CELL_BYTES, CONFLICT, HEAP_FULL, OK } from "./abi";
import { replaceOwned } from "./blocks";
import { committedVersion, readCommitted } from "./claims";
import { abandonLog, closeLog, commitLog } from "./commit";
import {
  CLOCK, ENTRY_NEW, ENTRY_OLD, ENTRY_VERSION, INLINE_ENTRIES, INLINE_ENTRY_CAPACITY, LOG_WRITES,
  RECORD_STAGED, TRANSACTION_LOG, self,
} from "./layout";
import { appendEntry, cellOf, clearBuckets, entryAt, findEntry, growLog, isWritten, popEntry } from "./log";
import { clearUndo, setMark, writeEntry } from "./scopes";
import { countCommit } from "./statistics";
import { asNumber, foundKind, setFound, stageFound, takeStaged, unstage } from "./transfer";
import { revalidate } from "./validation";
import { capacityOf, countIn, isInline, repoint } from "./vectors";
import { stampOf } from "./wake";
import { box, isNumber, numberWord } from "./words";

/** Up to this many reads, rechecking the earlier ones is cheaper than sharing a clock. */
const SHORT_LOG: u32 = 8;

/** A clock value at which the whole log held. 0 while it is short, which every version exceeds. */
let snapshot: u64 = 0;

function extendSnapshot(log: usize, version: u64): bool {
  const count = countIn(log);
  if (count <= SHORT_LOG) return revalidate(log, count - 1);
  // Hot cells run ahead of the clock. Overshooting by the length of the log means that only a
  // cell written that many more times, or written since, can force another pass over it.
  let clock = atomic.load<u64>(CLOCK);
  while (clock < version) {
    atomic.cmpxchg<u64>(CLOCK, clock, version + count);
    clock = atomic.load<u64>(CLOCK);
  }
  if (!revalidate(log, count)) return false;
  snapshot = clock;
  return true;
}

function fail(outcome: i32): usize {
  setFound(box(outcome, 0), 0, 0);
  return 0;
}

/** The cell's entry, made by reading it if need be. On 0, the failure is the found kind. */
function open(cell: usize): usize {
  const log = self + TRANSACTION_LOG;
  const known = findEntry(log, cell);
  if (known != 0) return known;
  if (countIn(log) == capacityOf(log) && !growLog(log)) return fail(HEAP_FULL);
  const word = readCommitted(cell);
  const entry = appendEntry(log, cell, committedVersion, word);
  return committedVersion <= snapshot || extendSnapshot(log, committedVersion) ? entry : fail(CONFLICT);
}

function currentWord(entry: usize): u64 {
  return isWritten(entry) ? load<u64>(entry, ENTRY_NEW) : load<u64>(entry, ENTRY_OLD);
}

function findCurrent(entry: usize): void {
  setFound(currentWord(entry), isWritten(entry) ? 0 : cellOf(entry), load<u64>(entry, ENTRY_VERSION));
}

export function read(cell: usize): f64 {
  const entry = open(cell);
  if (entry == 0) return NaN;
  const word = currentWord(entry);
  if (!isNumber(word)) findCurrent(entry);
  return asNumber(word);
}

/** Replaces a number by a number and returns the old one. Anything else is left to be `read`. */
export function swapNumber(cell: usize, value: f64): f64 {
  const entry = open(cell);
  if (entry == 0) return NaN;
  const word = currentWord(entry);
  if (!isNumber(word)) findCurrent(entry);
  else if (writeEntry(entry, numberWord(value))) return reinterpret<f64>(word);
  else fail(HEAP_FULL);
  return NaN;
}

/** Writes the staged value, or releases it on failure. */
export function write(cell: usize): i32 {
  const entry = open(cell);
  if (entry != 0) {
    const word = takeStaged();
    if (writeEntry(entry, word)) return OK;
    store<u64>(self, word, RECORD_STAGED);
  }
  unstage();
  return entry == 0 ? foundKind() : HEAP_FULL;
}

function stageCell(cell: usize): i32 {
  const entry = open(cell);
  if (entry == 0) return foundKind();
  findCurrent(entry);
  return stageFound() ? OK : CONFLICT;
}

/** Copies words between ranges that may overlap. A failure leaves it part done. */
export function copyCells(to: usize, from: usize, count: u32): i32 {
  for (let done: u32 = 0; done < count; done++) {
    const offset = (to < from ? done : count - 1 - done) * CELL_BYTES;
    let outcome = stageCell(from + offset);
    if (outcome == OK) outcome = write(to + offset);
    if (outcome != OK) return outcome;
  }
  return OK;
}

/** Copies words into an object that no other thread can reach yet, and so needs no log. */
export function initializeCells(to: usize, from: usize, count: u32): i32 {
  for (let offset: u32 = 0; offset < count * CELL_BYTES; offset += CELL_BYTES) {
    const outcome = stageCell(from + offset);
    if (outcome != OK) return outcome;
    replaceOwned(to + offset, takeStaged());
  }
  return OK;
}

function releaseStorage(log: usize): void {
  clearUndo();
  if (isInline(log)) return;
  repoint(log, self + INLINE_ENTRIES, INLINE_ENTRY_CAPACITY);
  clearBuckets(log);
}

export function discard(): void {
  abandonLog(self + TRANSACTION_LOG);
  releaseStorage(self + TRANSACTION_LOG);
}

export function begin(mark: i32): void {
  // A stack overflow can keep JavaScript from ending the last one.
  if (countIn(self + TRANSACTION_LOG) != 0) discard();
  snapshot = 0;
  setMark(mark);
}

/** Ends the transaction if it succeeds. With no writes it took effect at its snapshot. */
export function commit(): i32 {
  const log = self + TRANSACTION_LOG;
  const outcome = hasWrites() ? commitLog(log) : OK;
  if (outcome == OK) {
    countCommit();
    closeLog(log);
    releaseStorage(log);
  }
  return outcome;
}

/** Forgets all but the first `count` entries, the rest being unwritten, and revalidates those. */
export function rewind(count: u32): bool {
  const log = self + TRANSACTION_LOG;
  while (countIn(log) > count) popEntry(log);
  snapshot = 0;
  return revalidate(log, count);
}

export function hasWrites(): bool {
  return load<u32>(self + TRANSACTION_LOG, LOG_WRITES) != 0;
}

export function isLogged(cell: usize): bool {
  return findEntry(self + TRANSACTION_LOG, cell) != 0;
}

export function loggedCount(): u32 {
  return countIn(self + TRANSACTION_LOG);
}

export function loggedCell(index: u32): usize {
  return cellOf(entryAt(self + TRANSACTION_LOG, index));
}

export function loggedStamp(index: u32): f64 {
  return stampOf(load<u64>(entryAt(self + TRANSACTION_LOG, index), ENTRY_VERSION));
}
