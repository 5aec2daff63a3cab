// Whole reads of several cells that need no log, as they read every version twice. They write nothing shared, and give up
// at anything unusual, which leaves it to a transaction. Versions only rise, so equal sums mean equal versions.

import {
  CELL_BYTES,
  CONFLICT,
  DIRECTORY_SHIFT,
  DIRECTORY_TABLES,
  FIRST_CELL,
  KIND_NULL,
  KIND_OBJECT,
  NO_KEY,
  UNVERSIONED_BIT,
} from "../abi";
import { glimpse } from "../glimpse";
import { BLOCK_PARTS, BLOCK_TAG, HIDDEN_CELLS, scratchOf, self } from "../layout";
import { countCommit } from "../protocol/statistics";
import { addressOf, box, isClaim, isNumber, numberWord } from "../words";
import { isKey } from "./keys";
import { fail } from "./reads";
import { setFoundUnheld } from "./transfer";
import { followPointer, followRoot, isRootStill, isStill, isWayStill, versionAt } from "./unheld";

function report(kind: i32): f64 {
  fail(kind);
  return NaN;
}

/** 0 unless the word is an object with cells. The pointer must have been whole, but may be stale. */
function cellsIn(word: u64): u32 {
  const object = addressOf(word);
  if (word != box(KIND_OBJECT, object) || (glimpse<u32>(object + BLOCK_TAG) & UNVERSIONED_BIT) != 0) return 0;
  return glimpse<u32>(object + BLOCK_PARTS) - HIDDEN_CELLS;
}

/** Whether the hashes of the `count` slots from the home are unclaimed, and their versions add up to `versions`. */
function isRunStill(first: usize, mask: u32, slotBytes: u32, hash: u32, count: u32, versions: u64): bool {
  let sum: u64 = 0;
  for (let step: u32 = 0; step < count; step++) {
    const cell = first + ((hash + step) & mask) * slotBytes;
    if (isClaim(glimpse<u64>(cell))) return false;
    sum += versionAt(cell);
  }
  return sum == versions;
}

function reportAbsence(isSure: bool): f64 {
  if (!isSure || !isWayStill()) return report(CONFLICT);
  countCommit();
  return report(NO_KEY);
}

/** Reads the slot's last cell, if it has the key. */
function readSlot(slot: usize, slotBytes: u32, number: f64, bytes: u32): f64 {
  const key = slot + CELL_BYTES;
  const keyVersion = versionAt(key);
  const keyWord = glimpse<u64>(key);
  // A blob's address must be one before it is followed.
  if (bytes != 0 && !inline.always(isWayStill())) return report(CONFLICT);
  const cell = slot + slotBytes - CELL_BYTES;
  const version = versionAt(cell);
  const word = glimpse<u64>(cell);
  if (!inline.always(isKey(keyWord, number, bytes)) || isClaim(word) || versionAt(cell) != version)
    return report(CONFLICT);
  if (!inline.always(isStill(key, keyVersion)) || !inline.always(isWayStill())) return report(CONFLICT);
  countCommit();
  if (isNumber(word)) return reinterpret<f64>(word);
  setFoundUnheld(word, cell, version);
  return NaN;
}

/**
 * Finds the last cell of the key's slot, or NO_KEY, or CONFLICT. The tables are as in probe.ts, with slots of two or
 * three cells. `root` is a held cell with a directory of them, or else null, and then the next cell has the only one.
 */
export function lookUp(root: usize, slotCells: u32, hash: u32, number: f64, bytes: u32): f64 {
  const directory = followRoot(root);
  let pointer = root + CELL_BYTES;
  if (directory != box(KIND_NULL, 0)) {
    if (inline.always(cellsIn(directory)) < <u32>DIRECTORY_TABLES) return report(CONFLICT);
    pointer = addressOf(directory) + FIRST_CELL + (hash >> DIRECTORY_SHIFT) * CELL_BYTES;
  }
  const table = followPointer(pointer);
  if (table == box(KIND_NULL, 0)) return reportAbsence(true);
  const cells = inline.always(isRootStill()) ? inline.always(cellsIn(table)) : 0;
  if (cells < slotCells || !inline.always(isWayStill())) return report(CONFLICT);

  const first = addressOf(table) + FIRST_CELL;
  const mask = ((<u32>1) << (30 - clz(cells))) - 1;
  const slotBytes = slotCells * CELL_BYTES;
  if ((mask + 1) * slotCells != cells) return report(CONFLICT);
  let versions: u64 = 0;
  for (let step: u32 = 0; step <= mask; step++) {
    const slot = first + ((hash + step) & mask) * slotBytes;
    versions += versionAt(slot);
    const word = glimpse<u64>(slot);
    if (word == numberWord(<f64>hash)) return inline.always(readSlot(slot, slotBytes, number, bytes));
    if (word == box(KIND_NULL, 0)) return reportAbsence(isRunStill(first, mask, slotBytes, hash, step + 1, versions));
    if (!isNumber(word)) break;
  }
  return report(CONFLICT);
}

let copiedVersions: u64 = 0;

/** Copies held cells to the scratch area, which is owned. False unless all are numbers. */
export function copyNumbers(first: usize, count: u32, isFirstPart: bool): bool {
  let versions = isFirstPart ? 0 : copiedVersions;
  for (let to = scratchOf(self), cell = first; cell != first + count * CELL_BYTES; cell += CELL_BYTES, to += 8) {
    versions += versionAt(cell);
    const word = glimpse<u64>(cell);
    if (!isNumber(word)) return false;
    store<u64>(to, word);
  }
  copiedVersions = versions;
  return true;
}

/** Whether all the parts that were copied held at one moment. */
export function wereNumbersSteady(first: usize, count: u32): bool {
  if (!isRunStill(first, u32.MAX_VALUE, CELL_BYTES, 0, count, copiedVersions)) return false;
  countCommit();
  return true;
}
