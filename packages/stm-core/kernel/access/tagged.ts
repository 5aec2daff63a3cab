// Fields that count only while a cell before them, their tag, holds a given number. The tag is logged with the
// field, so whoever reuses the fields conflicts with their reader. Numbers in a short log take no calls, which the
// row benchmark justifies. Plain accesses are to the log, which is owned.

import { CELL_BYTES, CONFLICT, WRONG_TAG } from "../abi";
import { CELL_VERSION, ENTRY_BYTES, ENTRY_OLD, ENTRY_VERSION, TRANSACTION_LOG, self } from "../layout";
import { countIn } from "../memory/vectors";
import { appendEntry, cellOf, endOf, entryAt, isWritten } from "../protocol/log";
import { quickReads } from "../protocol/snapshot";
import { isClaim, isNumber } from "../words";
import { read, swapNumber } from "./numbers";
import { fail } from "./reads";
import { foundKind } from "./transfer";

/** On false, the found kind is WRONG_TAG or the read's failure. */
function hasTag(tag: usize, id: f64): bool {
  const value = read(tag);
  if (value == id) return true;
  if (value == value || foundKind() < CONFLICT) fail(WRONG_TAG);
  return false;
}

function readAnyTagged(tag: usize, id: f64, cell: usize): f64 {
  return hasTag(tag, id) ? read(cell) : NaN;
}

/** The tag and the field are given by their indexes among the cells from `start`. */
export function readTagged(start: usize, tagIndex: u32, id: f64, index: u32): f64 {
  const tag = start + tagIndex * CELL_BYTES;
  const cell = start + index * CELL_BYTES;
  const log = self + TRANSACTION_LOG;
  if (countIn(log) + 2 > quickReads) return readAnyTagged(tag, id, cell);
  const end = endOf(log);
  // The tag's two loads of its version enclose the field's, so there was a moment at which both held.
  const tagVersion = atomic.load<u64>(tag, CELL_VERSION);
  const version = atomic.load<u64>(cell, CELL_VERSION);
  const word = atomic.load<u64>(cell);
  const isSteady = isNumber(word) && atomic.load<u64>(cell, CELL_VERSION) == version;
  const tagWord = atomic.load<u64>(tag);
  if (!isSteady || reinterpret<f64>(tagWord) != id || atomic.load<u64>(tag, CELL_VERSION) != tagVersion) {
    return readAnyTagged(tag, id, cell);
  }
  for (let entry = entryAt(log, 0); entry != end; entry += ENTRY_BYTES) {
    const earlier = cellOf(entry);
    if (earlier == tag || earlier == cell || isClaim(atomic.load<u64>(earlier))) return readAnyTagged(tag, id, cell);
    if (atomic.load<u64>(earlier, CELL_VERSION) != load<u64>(entry, ENTRY_VERSION)) return readAnyTagged(tag, id, cell);
  }
  inline.always(appendEntry(log, end, tag, tagVersion, tagWord));
  inline.always(appendEntry(log, end + ENTRY_BYTES, cell, version, word));
  return reinterpret<f64>(word);
}

export function swapTagged(start: usize, tagIndex: u32, id: f64, index: u32, value: f64): f64 {
  const tag = start + tagIndex * CELL_BYTES;
  const cell = start + index * CELL_BYTES;
  const log = self + TRANSACTION_LOG;
  // Where `readTagged` has just put it.
  const entry = endOf(log) - 2 * ENTRY_BYTES;
  const isLogged = countIn(log) >= 2 && cellOf(entry) == tag && !isWritten(entry) && load<f64>(entry, ENTRY_OLD) == id;
  return isLogged || hasTag(tag, id) ? inline.always(swapNumber(cell, value)) : NaN;
}
