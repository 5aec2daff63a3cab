// Filling and freeing a slot of a held table, as probe.ts describes them, in the transaction. Each logs all of its cells
// and finds room first, so it writes all of them or none. `counter` is a cell that counts the table's keys, or 0. Each
// returns the new count, or NaN and the failure as the found kind. Plain accesses are to the log, which is owned.

import { CELL_BYTES, HEAP_FULL, KIND_NULL } from "../abi";
import { TRANSACTION_LOG, self } from "../layout";
import { setChanging } from "../protocol/interruption";
import { findEntry } from "../protocol/log";
import { UNWRITTEN, box, isNumber, numberWord } from "../words";
import { beginBatch, endBatch, openInBatch } from "./batch";
import { keyWord } from "./keys";
import { overwrite, wordToMove } from "./ranges";
import { fail } from "./reads";
import { reserveUndo } from "./scopes";
import { currentWord } from "./transaction";
import { takeStaged, unstage } from "./transfer";

function entryOf(cell: usize): usize {
  return inline.always(findEntry(self + TRANSACTION_LOG, cell));
}

function openCells(first: usize, bytes: u32): bool {
  for (let cell = first; cell != first + bytes; cell += CELL_BYTES) if (openInBatch(cell) == 0) return false;
  return true;
}

function reportFullHeap(): f64 {
  setChanging(false);
  fail(HEAP_FULL);
  return NaN;
}

function finishByCounting(counter: usize, change: f64): f64 {
  let count: f64 = 0;
  if (counter != 0) {
    const entry = entryOf(counter);
    const word = currentWord(entry);
    count = (isNumber(word) ? reinterpret<f64>(word) : 0) + change;
    overwrite(entry, numberWord(count));
  }
  setChanging(false);
  return count;
}

function fill(slot: usize, slotCells: u32, counter: usize, hash: u32, number: f64, bytes: u32): f64 {
  beginBatch();
  const isOpen = openCells(slot, slotCells * CELL_BYTES) && (counter == 0 || openInBatch(counter) != 0);
  if (!endBatch() || !isOpen) return NaN;
  setChanging(true);
  const key = reserveUndo(slotCells + 1) ? keyWord(number, bytes) : UNWRITTEN;
  if (key == UNWRITTEN) return reportFullHeap();
  overwrite(entryOf(slot + CELL_BYTES), key);
  overwrite(entryOf(slot), numberWord(<f64>hash));
  if (slotCells > 2) overwrite(entryOf(slot + 2 * CELL_BYTES), takeStaged());
  return finishByCounting(counter, 1);
}

/** The value is the staged one, which is released if it is not written. */
export function fillSlot(slot: usize, slotCells: u32, counter: usize, hash: u32, number: f64, bytes: u32): f64 {
  const count = inline.always(fill(slot, slotCells, counter, hash, number, bytes));
  unstage();
  return count;
}

/** Whether a probe for the hash passes `gap` on its way to `slot`. */
function passes(hashWord: u64, gap: u32, slot: u32, mask: u32): bool {
  const hash = <u32>reinterpret<f64>(hashWord);
  return ((gap - hash) & mask) < ((slot - hash) & mask);
}

/** Logs what `closeGap` will use, and returns how many slots it may write, or 0 after a failure. */
function openRun(first: usize, mask: u32, slotBytes: u32, slot: u32): u32 {
  if (!openCells(first + slot * slotBytes, slotBytes)) return 0;
  let written: u32 = 1;
  for (let gap = slot, later = (slot + 1) & mask; later != slot; later = (later + 1) & mask) {
    const entry = openInBatch(first + later * slotBytes);
    if (entry == 0) return 0;
    if (!isNumber(currentWord(entry))) return written;
    if (!passes(currentWord(entry), gap, later, mask)) continue;
    if (!openCells(first + later * slotBytes + CELL_BYTES, slotBytes - CELL_BYTES)) return 0;
    gap = later;
    written++;
  }
  // In a full table the gap can go round again.
  return openCells(first, (mask + 1) * slotBytes) ? mask + 1 : 0;
}

/** Moves later entries back, so that no tombstone is needed. Their counts move with them. */
function closeGap(first: usize, mask: u32, slotBytes: u32, slot: u32): void {
  let gap = slot;
  for (let later = (gap + 1) & mask; later != gap; later = (later + 1) & mask) {
    const word = currentWord(entryOf(first + later * slotBytes));
    if (!isNumber(word)) break;
    if (!passes(word, gap, later, mask)) continue;
    for (let at: u32 = 0; at != slotBytes; at += CELL_BYTES) {
      const target = entryOf(first + gap * slotBytes + at);
      overwrite(target, wordToMove(target, entryOf(first + later * slotBytes + at)));
    }
    gap = later;
  }
  for (let at: u32 = 0; at != slotBytes; at += CELL_BYTES) {
    overwrite(entryOf(first + gap * slotBytes + at), box(KIND_NULL, 0));
  }
}

export function freeSlot(first: usize, mask: u32, slotCells: u32, counter: usize, slot: u32): f64 {
  beginBatch();
  const slots = inline.always(openRun(first, mask, slotCells * CELL_BYTES, slot));
  const isOpen = slots != 0 && (counter == 0 || openInBatch(counter) != 0);
  if (!endBatch() || !isOpen) return NaN;
  setChanging(true);
  if (!reserveUndo(slots * slotCells + 1)) return reportFullHeap();
  inline.always(closeGap(first, mask, slotCells * CELL_BYTES, slot));
  return finishByCounting(counter, -1);
}
