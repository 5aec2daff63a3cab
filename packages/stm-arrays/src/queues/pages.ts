// Where a priority queue's entries are. The root and its children are in the queue's own cells. The rest are in pages
// of one size, which a directory lists, so growing and shrinking move no entry. Siblings are always in one page.

import type { Cells } from "@worker-stm/core";
import { Block, blockAt } from "./Block.js";

// Cell 0 is that of `closing.ts`.
export const SIZE = 1;
/** How many values were ever put. */
export const ARRIVALS = 2;
/** A block with a page or 0 in each cell, or 0 if there are no pages. */
const DIRECTORY = 3;
export const ROOT = 4;

export const PRIORITY = 0;
/** How many values were put before it, which settles ties. */
export const ARRIVAL = 1;
export const VALUE = 2;
export const ENTRY_CELLS = 3;

/** Children to a node. A write costs several reads, so the heap is wide and shallow. */
export const WIDTH = 8;
export const OWN_ENTRIES = 1 + WIDTH;
export const OWN_CELLS = ROOT + OWN_ENTRIES * ENTRY_CELLS;
const PAGE_BITS = 10;
const PAGE_ENTRIES = 1 << PAGE_BITS;
const FIRST_DIRECTORY_LENGTH = 4;

/** -1 for the queue's own cells. */
export function pageNumberOf(entry: number): number {
  return (entry - OWN_ENTRIES) >> PAGE_BITS;
}

/** Where an entry is in its page. */
export function offsetOf(entry: number): number {
  return entry < OWN_ENTRIES ? ROOT + entry * ENTRY_CELLS : ((entry - OWN_ENTRIES) & (PAGE_ENTRIES - 1)) * ENTRY_CELLS;
}

/** For `pageOf`, on entries below `size`. */
export function directoryOf(cells: Cells, size: number): Cells {
  return size <= OWN_ENTRIES ? cells : blockAt(cells, DIRECTORY);
}

export function pageOf(cells: Cells, directory: Cells, entry: number): Cells {
  return entry < OWN_ENTRIES ? cells : blockAt(directory, pageNumberOf(entry));
}

/** Makes sure that there is a page for the entry after the last. */
export function reserve(cells: Cells, entry: number): void {
  if (offsetOf(entry) !== 0) return;
  const pageNumber = pageNumberOf(entry);
  const old = cells.part(DIRECTORY) as Block | 0;
  if (old === 0) {
    cells.setPart(DIRECTORY, new Block({ length: FIRST_DIRECTORY_LENGTH, empty: 0 }));
  } else if (pageNumber === old.cells.length) {
    cells.setPart(DIRECTORY, new Block({ length: pageNumber * 2, copyOf: old.cells }));
  }
  const directory = blockAt(cells, DIRECTORY);
  if (directory.part(pageNumber) !== 0) return;
  directory.setPart(pageNumber, new Block({ length: PAGE_ENTRIES * ENTRY_CELLS, empty: 0 }));
}

/** An emptied page stays until half of the one before it is empty too, so that a size which hovers makes no pages. */
export function dropSparePage(directory: Cells, size: number): void {
  if ((size - OWN_ENTRIES) % PAGE_ENTRIES !== PAGE_ENTRIES / 2) return;
  const spare = pageNumberOf(size) + 1;
  if (spare < directory.length) directory.setPart(spare, 0);
}

export function dropPages(cells: Cells): void {
  cells.setPart(DIRECTORY, 0);
}
