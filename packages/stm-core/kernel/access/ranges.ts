// Moving and copying ranges of cells inside a transaction, with no value decoded. Plain accesses are to the
// log, which is owned, unless they say otherwise.

import { CELL_BYTES, CONFLICT, HEAP_FULL, OK } from "../abi";
import { replaceOwned, retainBlock } from "../memory/blocks";
import { setChanging } from "../protocol/interruption";
import { ENTRY_BYTES, ENTRY_NEW, ENTRY_OLD, LOG_OWNS_COUNTS, TRANSACTION_LOG, self } from "../layout";
import { isLoan, lenderOf, loanOf } from "../protocol/loans";
import { cellOf, endOf, entryAt, findEntry, isWritten } from "../protocol/log";
import { open, openRange } from "./reads";
import { countWrites, hasUsedScopes, prepareWrite, reserveUndo } from "./scopes";
import { findCurrent, write } from "./transaction";
import { foundKind, stageFound, takeStaged } from "./transfer";
import { addressOf, isCounted } from "../words";

function stageCell(cell: usize): i32 {
  const entry = open(cell);
  if (entry == 0) return foundKind();
  findCurrent(entry);
  return stageFound() ? OK : CONFLICT;
}

/** Copies words between ranges that may overlap. A failure leaves it part done. */
export function copyCells(to: usize, from: usize, count: u32): i32 {
  let outcome = OK;
  for (let done: u32 = 0; done < count && outcome == OK; done++) {
    const offset = (to < from ? done : count - 1 - done) * CELL_BYTES;
    outcome = stageCell(from + offset);
    if (outcome == OK) outcome = write(to + offset);
  }
  return outcome;
}

/** Copies words into a fresh object, which needs no log. */
export function initializeCells(to: usize, from: usize, count: u32): i32 {
  let outcome = openRange(from, count);
  for (let offset: u32 = 0; offset < count * CELL_BYTES && outcome == OK; offset += CELL_BYTES) {
    outcome = stageCell(from + offset);
    if (outcome == OK) replaceOwned(to + offset, takeStaged());
  }
  return outcome;
}

function heldWord(entry: usize): u64 {
  return isWritten(entry) ? load<u64>(entry, ENTRY_NEW) : load<u64>(entry, ENTRY_OLD);
}

/** The source's word as the target's entry must hold it: with a count of its own, or as a loan. */
export function wordToMove(target: usize, source: usize): u64 {
  const word = heldWord(source);
  if (isLoan(word)) return loanOf(target, lenderOf(source, word));
  if (!isCounted(word)) return word;
  if (!isWritten(source)) return loanOf(target, source);
  retainBlock(addressOf(word), 1);
  return word;
}

/** Room for undo records has been reserved, so it cannot fail. */
export function overwrite(entry: usize, word: u64): void {
  const held = heldWord(entry);
  if (isCounted(word) || isCounted(held)) store<u32>(self + TRANSACTION_LOG, 1, LOG_OWNS_COUNTS);
  else if (word == held) return;
  if (!isWritten(entry) && !hasUsedScopes()) {
    countWrites(1);
    store<u64>(entry, word, ENTRY_NEW);
    return;
  }
  prepareWrite(entry);
  replaceOwned(entry + ENTRY_NEW, word);
}

/**
 * Moves the words after `gap`, up to `end` on either side of it, one cell towards it, and copies `empty`,
 * which never changes, to `end`. If it fails, it has written nothing.
 */
export function shiftCells(gap: usize, end: usize, empty: usize): i32 {
  const log = self + TRANSACTION_LOG;
  const cells = <u32>(max(gap, end) - min(gap, end)) / CELL_BYTES + 1;
  const outcome = openRange(min(gap, end), cells);
  if (outcome != OK) return outcome;
  setChanging(true);
  if (!reserveUndo(cells)) {
    setChanging(false);
    return HEAP_FULL;
  }

  const direction = gap < end ? 1 : -1;
  const first = entryAt(log, 0);
  const logBytes = endOf(log) - first;
  const plain = !hasUsedScopes();
  let writes = 0;
  let target = findEntry(log, gap);
  for (let cell = gap; cell != end;) {
    cell += direction * CELL_BYTES;
    // Cells that were logged together have adjacent entries.
    let source = target + direction * ENTRY_BYTES;
    if (source - first >= logBytes || cellOf(source) != cell) source = findEntry(log, cell);
    if (plain && !isWritten(target) && !isWritten(source)) {
      // The usual case, with no calls. The shift benchmark justifies the repetition.
      const word = load<u64>(source, ENTRY_OLD);
      const held = load<u64>(target, ENTRY_OLD);
      if (isCounted(word) || isCounted(held)) store<u32>(log, 1, LOG_OWNS_COUNTS);
      if (isCounted(word) || word != held) {
        store<u64>(target, isCounted(word) ? loanOf(target, source) : word, ENTRY_NEW);
        writes++;
      }
    } else {
      overwrite(target, wordToMove(target, source));
    }
    target = source;
  }
  countWrites(writes);
  // Published with the object.
  const filler = load<u64>(empty);
  if (isCounted(filler)) retainBlock(addressOf(filler), 1);
  overwrite(target, filler);
  setChanging(false);
  return OK;
}
