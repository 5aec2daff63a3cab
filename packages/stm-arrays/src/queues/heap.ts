// A priority queue's entries, as a heap in an array. Writes cost several times what reads do, so it is wide and shallow.
//
// The root and its children are in the queue's own cells. The rest are in pages of one size, which a directory lists,
// so growing and shrinking move no entry. Siblings are always in one page.

import { type Cells } from "@worker-stm/core";
import { Block, blockAt } from "./Block.js";
import { NOTHING } from "./Source.js";

// Cell 0 is that of `closing.ts`.
/** Every change writes it. */
const SIZE = 1;
/** How many values were ever put. An entry's share of it settles ties. */
const ARRIVALS = 2;
/** A block with a page or 0 in each cell, or 0 if there are no pages. */
const DIRECTORY = 3;
const FIRST_ENTRY = 4;

const PRIORITY = 0;
const ARRIVAL = 1;
const VALUE = 2;
const ENTRY_CELLS = 3;

const WIDTH = 16;
const OWN_ENTRIES = 1 + WIDTH;
const PAGE_ENTRIES = 1024;
const FIRST_DIRECTORY_LENGTH = 4;

export const HEAP_CELLS = FIRST_ENTRY + OWN_ENTRIES * ENTRY_CELLS;

export function sizeOf(cells: Cells): number {
  return cells.get(SIZE) as number;
}

function pageNumberOf(entry: number): number {
  return Math.floor((entry - OWN_ENTRIES) / PAGE_ENTRIES);
}

/** Where an entry is in its page. */
function offsetOf(entry: number): number {
  return entry < OWN_ENTRIES ? FIRST_ENTRY + entry * ENTRY_CELLS : ((entry - OWN_ENTRIES) % PAGE_ENTRIES) * ENTRY_CELLS;
}

/** For `pageOf`, on entries below `size`. */
function directoryOf(cells: Cells, size: number): Cells {
  return size <= OWN_ENTRIES ? cells : blockAt(cells, DIRECTORY);
}

function pageOf(cells: Cells, directory: Cells, entry: number): Cells {
  return entry < OWN_ENTRIES ? cells : blockAt(directory, pageNumberOf(entry));
}

function addPage(cells: Cells, pageNumber: number): void {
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
function dropSparePage(directory: Cells, size: number): void {
  if ((size - OWN_ENTRIES) % PAGE_ENTRIES !== PAGE_ENTRIES / 2) return;
  const spare = pageNumberOf(size) + 1;
  if (spare < directory.length) directory.setPart(spare, 0);
}

function numberAt(page: Cells, index: number): number {
  return page.get(index) as number;
}

function committedNumberAt(page: Cells, index: number): number {
  return page.atomicGet(index) as number;
}

/** `priority` is the entry's, which the caller has read. */
function move(target: Cells, to: number, source: Cells, from: number, priority: number): void {
  target.set(to + PRIORITY, priority);
  target.set(to + ARRIVAL, source.get(from + ARRIVAL));
  target.copy(to + VALUE, source, from + VALUE, 1);
}

export function insert(cells: Cells, value: unknown, priority: number): void {
  let gap = sizeOf(cells);
  cells.set(SIZE, gap + 1);
  const arrival = numberAt(cells, ARRIVALS);
  cells.set(ARRIVALS, arrival + 1);
  let gapOffset = offsetOf(gap);
  if (gapOffset === 0) addPage(cells, pageNumberOf(gap));
  const directory = directoryOf(cells, gap + 1);
  let gapPage = pageOf(cells, directory, gap);
  while (gap > 0) {
    const parent = Math.floor((gap - 1) / WIDTH);
    const page = pageOf(cells, directory, parent);
    const offset = offsetOf(parent);
    const parentPriority = numberAt(page, offset + PRIORITY);
    // It is the latest, so it loses every tie.
    if (parentPriority <= priority) break;
    move(gapPage, gapOffset, page, offset, parentPriority);
    gap = parent;
    gapPage = page;
    gapOffset = offset;
  }
  gapPage.set(gapOffset + PRIORITY, priority);
  gapPage.set(gapOffset + ARRIVAL, arrival);
  gapPage.put(gapOffset + VALUE, value);
}

export function peekLeast(cells: Cells): unknown {
  return cells.get(FIRST_ENTRY + VALUE);
}

/** The offset of the least of `count` entries that begin at the offset `first`. */
function leastOf(page: Cells, first: number, count: number, isAlone: boolean): number {
  let least = first;
  let leastPriority = Infinity;
  for (let offset = first; offset < first + count * ENTRY_CELLS; offset += ENTRY_CELLS) {
    const priority = isAlone ? committedNumberAt(page, offset + PRIORITY) : numberAt(page, offset + PRIORITY);
    if (priority > leastPriority) continue;
    if (priority < leastPriority || arrivedBefore(page, offset, least, isAlone)) {
      least = offset;
      leastPriority = priority;
    }
  }
  return least;
}

function arrivedBefore(page: Cells, offset: number, other: number, isAlone: boolean): boolean {
  const read = isAlone ? committedNumberAt : numberAt;
  return read(page, offset + ARRIVAL) < read(page, other + ARRIVAL);
}

/** Fills the root's place from below, and the gap that this leaves with the entry `size`, which was the last. */
function refill(cells: Cells, size: number, isAlone: boolean): void {
  const directory = directoryOf(cells, size + 1);
  const lastPage = pageOf(cells, directory, size);
  const last = offsetOf(size);
  const lastPriority = numberAt(lastPage, last + PRIORITY);
  let gapPage = cells;
  let gapOffset = FIRST_ENTRY;
  for (let first = 1; first < size;) {
    const page = pageOf(cells, directory, first);
    const firstOffset = offsetOf(first);
    const child = leastOf(page, firstOffset, Math.min(WIDTH, size - first), isAlone);
    const priority = numberAt(page, child + PRIORITY);
    if (lastPriority < priority) break;
    if (lastPriority === priority && numberAt(lastPage, last + ARRIVAL) < numberAt(page, child + ARRIVAL)) break;
    move(gapPage, gapOffset, page, child, priority);
    gapPage = page;
    gapOffset = child;
    first = (first + (child - firstOffset) / ENTRY_CELLS) * WIDTH + 1;
  }
  move(gapPage, gapOffset, lastPage, last, lastPriority);
  lastPage.put(last + VALUE, 0);
  dropSparePage(directory, size);
}

/**
 * The least value, or NOTHING. A transaction that does nothing else compares siblings without logging them: it has
 * not written them, and if another has then SIZE has changed, so it neither commits nor shows what it chose.
 */
export function removeLeast(cells: Cells, isAlone: boolean): unknown {
  const size = sizeOf(cells) - 1;
  if (size < 0) return NOTHING;
  cells.set(SIZE, size);
  const value = cells.set(FIRST_ENTRY + VALUE, 0);
  if (size > 0) refill(cells, size, isAlone);
  else cells.setPart(DIRECTORY, 0);
  return value;
}

/** Every value, least first. */
export function sortedValues(cells: Cells): unknown[] {
  const size = sizeOf(cells);
  const directory = directoryOf(cells, size);
  const entries = Array.from({ length: size }, (_, entry) => {
    const [page, offset] = [pageOf(cells, directory, entry), offsetOf(entry)];
    const value = page.get(offset + VALUE);
    return { priority: numberAt(page, offset + PRIORITY), arrival: numberAt(page, offset + ARRIVAL), value };
  });
  // Equal infinities differ by NaN, which is falsy too.
  return entries.sort((a, b) => a.priority - b.priority || a.arrival - b.arrival).map(({ value }) => value);
}

export function clear(cells: Cells): void {
  const size = cells.set(SIZE, 0) as number;
  for (let entry = 0; entry < Math.min(size, OWN_ENTRIES); entry++) cells.put(offsetOf(entry) + VALUE, 0);
  cells.setPart(DIRECTORY, 0);
}
