// Writes to the transaction's log, and undoing those of a nested scope. A scope is known by its
// mark: the length of the undo vector when it began. Reads are never undone. Every access is owned.

import { NO_MARK } from "../abi";
import { release, replaceOwned, takeOwned } from "../memory/blocks";
import { changing } from "../protocol/interruption";
import {
  ENTRY_BYTES,
  ENTRY_NEW,
  ENTRY_SAVED_AT,
  INLINE_UNDO,
  INLINE_UNDO_CAPACITY,
  LOG_WRITES,
  TRANSACTION_LOG,
  UNDO_BYTES,
  UNDO_ENTRY,
  UNDO_SAVED_AT,
  UNDO_VECTOR,
  UNDO_WORD,
  self,
} from "../layout";
import { entryAt, isWritten } from "../protocol/log";
import { countIn, isInline, itemAt, makeRoom, repoint, setCount } from "../memory/vectors";
import { UNWRITTEN } from "../words";

let mark: i32 = NO_MARK;
let used = false;

function undoAt(index: u32): usize {
  return itemAt(self + UNDO_VECTOR, index, UNDO_BYTES);
}

function entryOf(undo: usize): usize {
  return entryAt(self + TRANSACTION_LOG, load<u32>(undo, UNDO_ENTRY));
}

export function countWrites(change: i32): void {
  store<u32>(self + TRANSACTION_LOG, load<u32>(self + TRANSACTION_LOG, LOG_WRITES) + change, LOG_WRITES);
}

/** Each scope saves an entry once, however often it writes it. */
function needsSaving(savedAt: i32, scopeMark: i32): bool {
  return scopeMark != NO_MARK && savedAt <= scopeMark;
}

/** Moves the entry's pending word to the undo vector. */
function save(entry: usize): bool {
  if (!makeRoom(self + UNDO_VECTOR, 1, UNDO_BYTES)) return false;
  const index = countIn(self + UNDO_VECTOR);
  const undo = undoAt(index);
  const word = load<u64>(entry, ENTRY_NEW);
  if (word != UNWRITTEN) store<u64>(entry, 0, ENTRY_NEW);
  store<u32>(undo, <u32>(entry - entryAt(self + TRANSACTION_LOG, 0)) / ENTRY_BYTES, UNDO_ENTRY);
  store<u32>(undo, load<u32>(entry, ENTRY_SAVED_AT), UNDO_SAVED_AT);
  store<u64>(undo, word, UNDO_WORD);
  store<u32>(entry, index + 1, ENTRY_SAVED_AT);
  setCount(self + UNDO_VECTOR, index + 1);
  return true;
}

/** Makes sure that the next `writes` calls of `prepareWrite` succeed. False if the heap is full. */
export function reserveUndo(writes: u32): bool {
  return mark == NO_MARK || makeRoom(self + UNDO_VECTOR, writes, UNDO_BYTES);
}

/** Readies an entry for a new word. False if the heap is full. */
export function prepareWrite(entry: usize): bool {
  const first = !isWritten(entry);
  if (needsSaving(load<i32>(entry, ENTRY_SAVED_AT), mark) && !save(entry)) return false;
  if (first) countWrites(1);
  return true;
}

export function hasUsedScopes(): bool {
  return used;
}

/** Starts a scope and returns its mark. */
export function enterScope(): i32 {
  used = true;
  mark = countIn(self + UNDO_VECTOR);
  return mark;
}

/** Ends a scope, handing the outer one the undo records that it lacks. */
export function keepScope(scopeMark: i32, outerMark: i32): void {
  if (changing) return;
  let kept = <u32>scopeMark;
  for (let index = kept; index < countIn(self + UNDO_VECTOR); index++) {
    const undo = undoAt(index);
    const entry = entryOf(undo);
    const savedAt = load<i32>(undo, UNDO_SAVED_AT);
    const word = takeOwned(undo + UNDO_WORD);
    if (needsSaving(savedAt, outerMark)) {
      const target = undoAt(kept++);
      store<u32>(target, load<u32>(undo, UNDO_ENTRY), UNDO_ENTRY);
      store<i32>(target, savedAt, UNDO_SAVED_AT);
      store<u64>(target, word, UNDO_WORD);
      store<u32>(entry, kept, ENTRY_SAVED_AT);
    } else {
      store<i32>(entry, savedAt, ENTRY_SAVED_AT);
      release(word);
    }
  }
  setCount(self + UNDO_VECTOR, kept);
  mark = outerMark;
}

function popUndo(): usize {
  const index = countIn(self + UNDO_VECTOR) - 1;
  setCount(self + UNDO_VECTOR, index);
  return undoAt(index);
}

export function undoScope(scopeMark: i32, outerMark: i32): void {
  if (changing) return;
  while (countIn(self + UNDO_VECTOR) > <u32>scopeMark) {
    const undo = popUndo();
    const entry = entryOf(undo);
    store<u32>(entry, load<u32>(undo, UNDO_SAVED_AT), ENTRY_SAVED_AT);
    replaceOwned(entry + ENTRY_NEW, load<u64>(undo, UNDO_WORD));
    if (!isWritten(entry)) countWrites(-1);
  }
  mark = outerMark;
}

export function clearUndo(): void {
  const vector = self + UNDO_VECTOR;
  while (countIn(vector) != 0) release(load<u64>(popUndo(), UNDO_WORD));
  if (!isInline(vector)) repoint(vector, self + INLINE_UNDO, INLINE_UNDO_CAPACITY);
  mark = NO_MARK;
  used = false;
}
