// Numbers in a short log, with no calls. Anything unusual goes the general way, untouched.
// The transfer benchmark justifies the repetition. Plain accesses are to the log, which is owned.

import { changing } from "../protocol/interruption";
import {
  CELL_VERSION,
  ENTRY_BYTES,
  ENTRY_NEW,
  ENTRY_OLD,
  ENTRY_VERSION,
  LOG_WRITES,
  TRANSACTION_LOG,
  self,
} from "../layout";
import { appendEntry, cellOf, endOf, entryAt, isWritten } from "../protocol/log";
import { quickReads } from "../protocol/snapshot";
import { hasUsedScopes } from "./scopes";
import { readAny, swapAnyNumber } from "./transaction";
import { countIn } from "../memory/vectors";
import { isClaim, isNumber } from "../words";

/** For the entry at which `read` stopped, which may be the cell's own. */
function reread(entry: usize, cell: usize): f64 {
  const word = load<u64>(entry + (isWritten(entry) ? ENTRY_NEW : ENTRY_OLD));
  return cellOf(entry) == cell && isNumber(word) && !changing ? reinterpret<f64>(word) : readAny(cell);
}

export function read(cell: usize): f64 {
  const log = self + TRANSACTION_LOG;
  if (countIn(log) >= quickReads) return readAny(cell);
  const end = endOf(log);
  const version = atomic.load<u64>(cell, CELL_VERSION);
  const word = atomic.load<u64>(cell);
  if (!isNumber(word) || atomic.load<u64>(cell, CELL_VERSION) != version) return readAny(cell);
  let entry = entryAt(log, 0);
  for (; entry != end; entry += ENTRY_BYTES) {
    const earlier = cellOf(entry);
    if (earlier == cell || isClaim(atomic.load<u64>(earlier))) break;
    if (atomic.load<u64>(earlier, CELL_VERSION) != load<u64>(entry, ENTRY_VERSION)) break;
  }
  if (entry != end) return reread(entry, cell);
  inline.always(appendEntry(log, end, cell, version, word));
  return reinterpret<f64>(word);
}

export function swapNumber(cell: usize, value: f64): f64 {
  const log = self + TRANSACTION_LOG;
  const latest = endOf(log) - ENTRY_BYTES;
  if (countIn(log) != 0 && cellOf(latest) == cell && !isWritten(latest) && !hasUsedScopes() && !changing) {
    const previous = load<f64>(latest, ENTRY_OLD);
    // False if either is a NaN, as every boxed word is, or if they are equal.
    if (previous < value || previous > value) {
      store<f64>(latest, value, ENTRY_NEW);
      store<u32>(log, load<u32>(log, LOG_WRITES) + 1, LOG_WRITES);
      return previous;
    }
  }
  return swapAnyNumber(cell, value);
}
