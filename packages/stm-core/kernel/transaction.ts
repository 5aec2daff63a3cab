// The thread's transaction. Every read leaves the whole log consistent, or fails.

import { CELL_BYTES, CONFLICT, HEAP_FULL, INTERRUPTED, OK } from "./abi";
import { release, replaceOwned } from "./blocks";
import { committedVersion, readCommitted } from "./claims";
import { abandonLog, closeLog, commitLog } from "./commit";
import {
  CLOCK,
  ENTRY_NEW,
  ENTRY_OLD,
  ENTRY_VERSION,
  INLINE_ENTRIES,
  INLINE_ENTRY_CAPACITY,
  LOG_OWNS_COUNTS,
  LOG_WRITES,
  TRANSACTION_LOG,
  self,
} from "./layout";
import {
  SHORT_LOG,
  appendEntry,
  cellOf,
  endOf,
  entryAt,
  findEntry,
  growLog,
  indexLatest,
  isWritten,
  rebuildBuckets,
  scan,
} from "./log";
import { clearUndo, hasUsedScopes, prepareWrite } from "./scopes";
import { countCommit } from "./statistics";
import { foundKind, setFound, stageFound, stagedWord, takeStaged, unstage } from "./transfer";
import { revalidate } from "./validation";
import { capacityOf, countIn, isInline, repoint, setCount } from "./vectors";
import { stampOf } from "./wake";
import { box, isCounted, isNumber, numberWord } from "./words";

/** For a long log, a clock value at which all of it held. */
let snapshot: u64 = 0;
/** Set while the log is between states. Finding it set means that the stack overflowed. */
let changing = false;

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

function fail(outcome: i32): usize {
  setFound(box(outcome, 0), 0, 0);
  return 0;
}

/** A long log takes the cell as it is if its version is within the snapshot. */
function openInLongLog(log: usize, cell: usize): usize {
  const known = findEntry(log, cell);
  if (known != 0) return known;
  if (countIn(log) == capacityOf(log) && !growLog(log)) return fail(HEAP_FULL);
  const hasSnapshot = countIn(log) > SHORT_LOG;
  const entry = endOf(log);
  const word = readCommitted(cell);
  appendEntry(log, entry, cell, committedVersion, word);
  indexLatest(log);
  if (hasSnapshot && committedVersion <= snapshot) return entry;
  return extendSnapshot(log, committedVersion) ? entry : fail(CONFLICT);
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
function open(cell: usize): usize {
  if (changing) return fail(INTERRUPTED);
  changing = true;
  const log = self + TRANSACTION_LOG;
  const entry = countIn(log) < SHORT_LOG ? inline.always(openInShortLog(log, cell)) : openInLongLog(log, cell);
  changing = false;
  return entry;
}

/** Takes over the count on `word`, unless the heap is full. */
function writeWord(entry: usize, word: u64): bool {
  changing = true;
  const prepared = prepareWrite(entry);
  if (prepared) replaceOwned(entry + ENTRY_NEW, word);
  changing = false;
  return prepared;
}

function currentWord(entry: usize): u64 {
  return isWritten(entry) ? load<u64>(entry, ENTRY_NEW) : load<u64>(entry, ENTRY_OLD);
}

function findCurrent(entry: usize): void {
  setFound(currentWord(entry), isWritten(entry) ? 0 : cellOf(entry), load<u64>(entry, ENTRY_VERSION));
}

export function readAny(cell: usize): f64 {
  const entry = open(cell);
  if (entry == 0) return NaN;
  const word = currentWord(entry);
  if (isNumber(word)) return reinterpret<f64>(word);
  findCurrent(entry);
  return NaN;
}

/** Replaces a number by a number and returns the old one. Anything else it only reads. */
export function swapAnyNumber(cell: usize, value: f64): f64 {
  const entry = open(cell);
  if (entry == 0) return NaN;
  const word = currentWord(entry);
  if (!isNumber(word)) {
    findCurrent(entry);
    return NaN;
  }
  // Writing what is there already is just a read.
  if (numberWord(value) == word) return value;
  if (writeWord(entry, numberWord(value))) return reinterpret<f64>(word);
  fail(HEAP_FULL);
  return NaN;
}

function writeStaged(entry: usize): i32 {
  // The same address could be a newer block's, so only constants are known to be unchanged.
  if (stagedWord() == currentWord(entry) && !isCounted(stagedWord())) return OK;
  store<u32>(self + TRANSACTION_LOG, 1, LOG_OWNS_COUNTS);
  const word = takeStaged();
  if (writeWord(entry, word)) return OK;
  release(word);
  return HEAP_FULL;
}

/** Writes the staged value, or releases it on failure. */
export function write(cell: usize): i32 {
  const entry = open(cell);
  const outcome = entry == 0 ? foundKind() : writeStaged(entry);
  if (outcome != OK) unstage();
  return outcome;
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
  repoint(log, self + INLINE_ENTRIES, INLINE_ENTRY_CAPACITY);
}

export function discard(): void {
  abandonLog(self + TRANSACTION_LOG);
  releaseStorage(self + TRANSACTION_LOG);
  changing = false;
}

/** Ends the transaction if it succeeds. With no writes it took effect at its snapshot. */
export function commit(): i32 {
  const log = self + TRANSACTION_LOG;
  if (changing) return INTERRUPTED;
  const outcome = hasWrites() ? inline.always(commitLog(log)) : OK;
  if (outcome != OK) return outcome;
  countCommit();
  inline.always(closeLog(log));
  if (!isInline(log) || hasUsedScopes()) releaseStorage(log);
  return OK;
}

/** Forgets all but the first `count` entries, the rest being unwritten, and revalidates those. */
export function rewind(count: u32): bool {
  const log = self + TRANSACTION_LOG;
  setCount(log, count);
  if (count <= SHORT_LOG) return revalidate(entryAt(log, 0), endOf(log));
  rebuildBuckets(log);
  return extendSnapshot(log, 0);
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
