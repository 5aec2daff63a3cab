// Reading a range of held numbers with no log, by reading every version twice. They only rise, so equal sums mean equal
// versions. The scratch area is owned.

import { CELL_BYTES } from "../abi";
import { CELL_VERSION, scratchOf, self } from "../layout";
import { countCommit } from "../protocol/statistics";
import { isClaim, isNumber } from "../words";

let copiedVersions: u64 = 0;

/** Copies a part of the range to the scratch area. False unless all are numbers. */
export function copyNumbers(first: usize, count: u32, isFirstPart: bool): bool {
  let versions = isFirstPart ? 0 : copiedVersions;
  for (let to = scratchOf(self), cell = first; cell != first + count * CELL_BYTES; cell += CELL_BYTES, to += 8) {
    versions += atomic.load<u64>(cell, CELL_VERSION);
    const word = atomic.load<u64>(cell);
    if (!isNumber(word)) return false;
    store<u64>(to, word);
  }
  copiedVersions = versions;
  return true;
}

/** Whether all the parts that were copied held at one moment. */
export function wereNumbersSteady(first: usize, count: u32): bool {
  let versions: u64 = 0;
  for (let cell = first; cell != first + count * CELL_BYTES; cell += CELL_BYTES) {
    if (isClaim(atomic.load<u64>(cell))) return false;
    versions += atomic.load<u64>(cell, CELL_VERSION);
  }
  if (versions == copiedVersions) countCommit();
  return versions == copiedVersions;
}
