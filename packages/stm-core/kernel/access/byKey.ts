// Reading or replacing a key's value with no transaction and no hold on its table. Anything unusual is left to a
// transaction. Versions only rise, so equal sums mean equal versions. The record's fields are owned.

import {
  CELL_BYTES,
  CONFLICT,
  DIRECTORY_SHIFT,
  DIRECTORY_TABLES,
  FIRST_CELL,
  KIND_NULL,
  KIND_OBJECT,
  NO_KEY,
  OK,
  UNVERSIONED_BIT,
} from "../abi";
import { glimpse } from "../glimpse";
import { BLOCK_PARTS, BLOCK_TAG, HIDDEN_CELLS, RECORD_VISITED, SINGLE_LOG, self } from "../layout";
import { replaceOwned, tryRetain } from "../memory/blocks";
import { abandonLog, isLeftOpen } from "../protocol/commit";
import { countCommit } from "../protocol/statistics";
import { addressOf, box, isClaim, isCounted, isNumber, kindOf, numberWord } from "../words";
import { isKey } from "./keys";
import { fail } from "./reads";
import { replace } from "./single";
import { UNHELD, asNumber, foundCell, foundWord, setFoundUnheld, stageNumber, stagedWord, unstage } from "./transfer";
import {
  followKey,
  followPointer,
  followRoot,
  isKeyStill,
  isRootStill,
  isWayStill,
  versionAt,
} from "../protocol/unheld";

let foundTable: u64 = 0;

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
  return report(isSure && isWayStill() ? NO_KEY : CONFLICT);
}

/** Reads the slot's last cell, if it has the key. */
function readSlot(slot: usize, slotBytes: u32, number: f64, bytes: u32): f64 {
  const keyWord = followKey(slot + CELL_BYTES);
  // A blob's address must be one before it is followed.
  if (bytes != 0 && !inline.always(isWayStill())) return report(CONFLICT);
  const cell = slot + slotBytes - CELL_BYTES;
  const version = versionAt(cell);
  const word = glimpse<u64>(cell);
  if (!inline.always(isKey(keyWord, number, bytes)) || isClaim(word) || versionAt(cell) != version)
    return report(CONFLICT);
  if (!inline.always(isKeyStill())) return report(CONFLICT);
  setFoundUnheld(word, cell, version);
  return asNumber(word);
}

/**
 * Finds the last cell of the key's slot, or NO_KEY, or CONFLICT. The tables are as in probe.ts, with slots of two or
 * three cells. `root` is a held cell with a directory of them, or else null, and then the next cell has the only one.
 */
function findInTables(root: usize, slotCells: u32, hash: u32, number: f64, bytes: u32): f64 {
  const directory = followRoot(root);
  let pointer = root + CELL_BYTES;
  if (directory != box(KIND_NULL, 0)) {
    if (inline.always(cellsIn(directory)) < <u32>DIRECTORY_TABLES) return report(CONFLICT);
    pointer = addressOf(directory) + FIRST_CELL + (hash >> DIRECTORY_SHIFT) * CELL_BYTES;
  }
  const table = (foundTable = followPointer(pointer));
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

/** `isWhole` says that it is a call of its own, for the statistics. */
export function lookUp(root: usize, slotCells: u32, hash: u32, number: f64, bytes: u32, isWhole: bool): f64 {
  const value = inline.always(findInTables(root, slotCells, hash, number, bytes));
  if (isWhole && (value == value || kindOf(foundWord) != CONFLICT)) countCommit();
  return value;
}

/** The claim goes before the count that keeps its cell alive. Safe to repeat. */
export function endVisit(): void {
  if (isLeftOpen(self + SINGLE_LOG)) abandonLog(self + SINGLE_LOG);
  replaceOwned(self + RECORD_VISITED, 0);
}

function replaceInFoundTable(): bool {
  if (stagedWord() == foundWord && !isCounted(foundWord)) return true;
  if (!tryRetain(addressOf(foundTable))) return false;
  store<u64>(self, foundTable, RECORD_VISITED);
  // Until this is seen, the count may be on another block.
  return inline.always(isWayStill()) && replace(foundCell - UNHELD, true) == OK;
}

/** Any read since the lookup has found something else, and then it changes nothing. */
function replaceIfStillFound(): bool {
  if (load<u64>(self, RECORD_VISITED) != 0) endVisit();
  const isReplaced = (foundCell & UNHELD) != 0 && inline.always(replaceInFoundTable());
  inline.always(endVisit());
  return isReplaced;
}

/** Writes a number over what `lookUp` found, unless that or the way to it has been written since. */
export function replaceLookedUp(value: f64): bool {
  inline.always(stageNumber(value));
  return inline.always(replaceIfStillFound());
}

/** Writes the staged value where `lookUp` would read, or releases it and changes nothing. */
export function replaceByKey(root: usize, slotCells: u32, hash: u32, number: f64, bytes: u32): bool {
  inline.always(findInTables(root, slotCells, hash, number, bytes));
  const isReplaced = inline.always(replaceIfStillFound());
  if (isReplaced) countCommit();
  if (isCounted(stagedWord())) unstage();
  return isReplaced;
}
