// Logged steps through objects that the thread holds: following a pointer, and probing a hash table. A table is a power
// of two of slots, each a hash or null, then a key, and then anything.

import {
  CELL_BYTES,
  CONFLICT,
  DIRECTORY_SHIFT,
  FIRST_CELL,
  KIND_NULL,
  KIND_OBJECT,
  PROBE_FAILED,
  PROBE_FULL,
  PROBE_STALE,
} from "../abi";
import { box, isCounted, numberWord } from "../words";
import { beginBatch, endBatch, openInBatch } from "./batch";
import { isKey } from "./keys";
import { fail, open } from "./reads";
import { currentWord, findCurrent } from "./transaction";
import { isFoundAlive } from "./transfer";

/** 1 or 0, or PROBE_FAILED. The object is held, so its address cannot have come back. */
export function refersTo(cell: usize, object: usize): i32 {
  const entry = open(cell);
  return entry == 0 ? PROBE_FAILED : <i32>(currentWord(entry) == box(KIND_OBJECT, object));
}

/** 1 or 0, or PROBE_FAILED. */
function hasKey(slot: usize, number: f64, bytes: u32): i32 {
  const entry = openInBatch(slot + CELL_BYTES);
  if (entry == 0) return PROBE_FAILED;
  const word = currentWord(entry);
  const isSame = inline.always(isKey(word, number, bytes));
  if (bytes == 0 || !isCounted(word)) return <i32>isSame;
  findCurrent(entry);
  if (isFoundAlive()) return <i32>isSame;
  fail(CONFLICT);
  return PROBE_FAILED;
}

/** The first slot with this hash by the latest commits, or -1. */
function guessSlot(first: usize, mask: u32, slotBytes: u32, hash: u32): i32 {
  for (let step: u32 = 0; step <= mask; step++) {
    const slot = (hash + step) & mask;
    const word = atomic.load<u64>(first + slot * slotBytes);
    if (word == numberWord(<f64>hash)) return slot;
    if (word == box(KIND_NULL, 0)) break;
  }
  return -1;
}

function probeEachSlot(first: usize, mask: u32, slotBytes: u32, hash: u32, number: f64, bytes: u32): i32 {
  for (let step: u32 = 0; step <= mask; step++) {
    const slot = (hash + step) & mask;
    const entry = openInBatch(first + slot * slotBytes);
    if (entry == 0) return PROBE_FAILED;
    const word = currentWord(entry);
    if (word == box(KIND_NULL, 0)) return ~slot;
    const found = word == numberWord(<f64>hash) ? hasKey(first + slot * slotBytes, number, bytes) : 0;
    if (found != 0) return found == 1 ? slot : found;
  }
  return PROBE_FULL;
}

/** A key that is where it was guessed to be is proof enough, as a free slot's key is null. Only a miss logs hashes. */
function probeTable(first: usize, mask: u32, slotBytes: u32, hash: u32, number: f64, bytes: u32): i32 {
  const guess = inline.always(guessSlot(first, mask, slotBytes, hash));
  const found = guess < 0 ? 0 : inline.always(hasKey(first + guess * slotBytes, number, bytes));
  if (found != 0) return found == 1 ? guess : found;
  return probeEachSlot(first, mask, slotBytes, hash, number, bytes);
}

/** 0 if the cell has this word. */
function follow(cell: usize, word: u64): i32 {
  const entry = openInBatch(cell);
  return entry == 0 ? PROBE_FAILED : inline.always(currentWord(entry)) == word ? 0 : PROBE_STALE;
}

/**
 * The key's slot in `table`, or the complement of a free one for it. PROBE_STALE unless `root` still leads there by way
 * of `directory`, which is 0 for none. The way is as in byKey.ts, but all of it is held.
 */
export function probe(
  root: usize,
  directory: usize,
  table: usize,
  mask: u32,
  slotCells: u32,
  hash: u32,
  number: f64,
  bytes: u32,
): i32 {
  const pointer = directory == 0 ? root + CELL_BYTES : directory + FIRST_CELL + (hash >> DIRECTORY_SHIFT) * CELL_BYTES;
  inline.always(beginBatch());
  let slot = inline.always(follow(root, box(directory == 0 ? KIND_NULL : KIND_OBJECT, directory)));
  if (slot == 0) slot = inline.always(follow(pointer, box(KIND_OBJECT, table)));
  if (slot == 0)
    slot = inline.always(probeTable(table + FIRST_CELL, mask, slotCells * CELL_BYTES, hash, number, bytes));
  return inline.always(endBatch()) ? slot : PROBE_FAILED;
}
