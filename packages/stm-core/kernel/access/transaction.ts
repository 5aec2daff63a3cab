// The thread's transaction: reading and writing one cell, and ending. Plain accesses are owned.

import { HEAP_FULL, INTERRUPTED, OK } from "../abi";
import { release, replaceOwned } from "../memory/blocks";
import { abandonLog, closeLog, commitLog } from "../protocol/commit";
import { changing, setChanging, setDecided } from "../protocol/interruption";
import {
  ENTRY_NEW,
  ENTRY_OLD,
  ENTRY_VERSION,
  INLINE_ENTRIES,
  INLINE_ENTRY_CAPACITY,
  LOG_OWNS_COUNTS,
  LOG_WRITES,
  TRANSACTION_LOG,
  self,
} from "../layout";
import { isLoan, lenderOf, newWordOf } from "../protocol/loans";
import { cellOf, entryAt, findEntry, isWritten } from "../protocol/log";
import { endSnapshot, snapshotStart, wantsSnapshot } from "../protocol/snapshot";
import { fail, open } from "./reads";
import { clearUndo, hasUsedScopes, prepareWrite } from "./scopes";
import { countCommit } from "../protocol/statistics";
import { foundKind, setFound, stagedWord, takeStaged, unstage } from "./transfer";
import { countIn, isInline, repoint } from "../memory/vectors";
import { stampOf } from "../protocol/wake";
import { isCounted, isNumber, numberWord } from "../words";

/** Takes over the count on `word`, unless the heap is full. */
function writeWord(entry: usize, word: u64): bool {
  setChanging(true);
  const prepared = prepareWrite(entry);
  if (prepared) replaceOwned(entry + ENTRY_NEW, word);
  setChanging(false);
  return prepared;
}

export function currentWord(entry: usize): u64 {
  return isWritten(entry) ? newWordOf(entry) : load<u64>(entry, ENTRY_OLD);
}

function findOld(entry: usize): void {
  setFound(load<u64>(entry, ENTRY_OLD), cellOf(entry), load<u64>(entry, ENTRY_VERSION));
}

export function findCurrent(entry: usize): void {
  const word = load<u64>(entry, ENTRY_NEW);
  if (!isWritten(entry)) findOld(entry);
  else if (isLoan(word)) findOld(lenderOf(entry, word));
  else setFound(word, 0, 0);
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
  if (isCounted(stagedWord()) || isCounted(currentWord(entry))) store<u32>(self + TRANSACTION_LOG, 1, LOG_OWNS_COUNTS);
  else if (stagedWord() == currentWord(entry)) return OK;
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

function releaseStorage(log: usize): void {
  if (wantsSnapshot()) endSnapshot();
  clearUndo();
  repoint(log, self + INLINE_ENTRIES, INLINE_ENTRY_CAPACITY);
}

export function discard(): void {
  abandonLog(self + TRANSACTION_LOG);
  releaseStorage(self + TRANSACTION_LOG);
  setDecided(false);
  setChanging(false);
}

/** Ends the transaction if it succeeds. With no writes it took effect when all that it read held. */
export function commit(): i32 {
  const log = self + TRANSACTION_LOG;
  if (changing) return INTERRUPTED;
  setChanging(true);
  const outcome = hasWrites() ? inline.always(commitLog(log, false)) : OK;
  if (outcome == OK) {
    countCommit();
    inline.always(closeLog(log));
    if (!isInline(log) || hasUsedScopes() || wantsSnapshot()) releaseStorage(log);
    setDecided(false);
  }
  setChanging(false);
  return outcome;
}

export function readsSnapshot(): bool {
  return snapshotStart != 0 && !hasWrites();
}

export function hasWrites(): bool {
  return load<u32>(self + TRANSACTION_LOG, LOG_WRITES) != 0;
}

export function isLogged(cell: usize): bool {
  return changing || findEntry(self + TRANSACTION_LOG, cell) != 0;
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
