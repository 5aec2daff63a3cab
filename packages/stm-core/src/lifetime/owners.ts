// A wait can read only the cells of a part, such as a table's chunk, and the hold on that ends when the thread yields.
// It must still end when the whole is disposed. So it also names the whole, by a cell that never changes.

import { EMPTY_CELL, FIRST_VERSION } from "../../kernel/abi.js";
import type { Heap } from "../heap/Heap.js";
import { observers } from "../transaction/run.js";
import type { CellRange } from "../waiting/ReadSet.js";

interface Part extends CellRange {
  readonly address: number;
  readonly owner: Part | undefined;
}

/** The holds that are parts, until they are released. */
export const heldParts = new Set<Part>();

export function wholeOf<Held extends { readonly owner: Held | undefined }>(part: Held): Held {
  return part.owner === undefined ? part : wholeOf(part.owner);
}

/** Whether any of the sorted cells is in the range. */
function hasAnyIn(cells: Int32Array, { start, limit }: CellRange): boolean {
  let low = 0;
  for (let high = cells.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (cells[middle] < start) low = middle + 1;
    else high = middle;
  }
  return cells[low] < limit;
}

observers.willWait = (heap: Heap, stampsByCell: Map<number, number>): void => {
  if (heldParts.size === 0) return;
  const cells = Int32Array.from(stampsByCell.keys()).sort();
  for (const part of heldParts) {
    if (part.heap === heap && hasAnyIn(cells, part))
      stampsByCell.set(wholeOf(part).address + EMPTY_CELL, FIRST_VERSION);
  }
};
