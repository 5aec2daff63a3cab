// A priority queue's order: a heap in an array. A removal leaves the root vacant for the next change to fill, so a
// removal and an insertion together walk the heap once.
//
// A transaction that `isAlone`, doing nothing else, compares siblings without logging them. It has not written them,
// and if another has then SIZE has been written, so it neither commits nor shows what it chose.

import type { Cells } from "@worker-stm/core";
import { NOTHING } from "./Source.js";
import { ARRIVAL, ARRIVALS, ENTRY_CELLS, OWN_ENTRIES, PRIORITY, ROOT, SIZE, VALUE, WIDTH } from "./pages.js";
import { directoryOf, dropPages, dropSparePage, offsetOf, pageNumberOf, pageOf, reserve } from "./pages.js";

/** The arrival of a vacant root. The values are then in the entries from 1 to SIZE. */
const VACANT = -1;

/** An entry that is about to be overwritten. */
interface Gap {
  page: Cells;
  offset: number;
}

function numberAt(page: Cells, index: number): number {
  return page.get(index) as number;
}

function compared(page: Cells, index: number, isAlone: boolean): number {
  return (isAlone ? page.atomicGet(index) : page.get(index)) as number;
}

export function sizeOf(cells: Cells): number {
  return numberAt(cells, SIZE);
}

function isRootVacant(cells: Cells): boolean {
  return numberAt(cells, ROOT + ARRIVAL) === VACANT;
}

/** Fills the gap with an entry, whose `priority` the caller has read. The gap is then where that was. */
function move(gap: Gap, page: Cells, offset: number, priority: number): void {
  gap.page.set(gap.offset + PRIORITY, priority);
  gap.page.set(gap.offset + ARRIVAL, page.get(offset + ARRIVAL));
  gap.page.copy(gap.offset + VALUE, page, offset + VALUE, 1);
  gap.page = page;
  gap.offset = offset;
}

/** The offset of the least of `count` entries that begin at the offset `first`. */
function leastOf(page: Cells, first: number, count: number, isAlone: boolean): number {
  let least = first;
  let leastPriority = Infinity;
  for (let offset = first; offset < first + count * ENTRY_CELLS; offset += ENTRY_CELLS) {
    const priority = compared(page, offset + PRIORITY, isAlone);
    if (priority > leastPriority) continue;
    if (
      priority < leastPriority ||
      compared(page, offset + ARRIVAL, isAlone) < compared(page, least + ARRIVAL, isAlone)
    ) {
      least = offset;
      leastPriority = priority;
    }
  }
  return least;
}

/** Moves a gap down from the root, among the entries before `end`, to where this priority and arrival belong. */
function sink(cells: Cells, directory: Cells, end: number, priority: number, arrival: number, isAlone: boolean): Gap {
  const gap = { page: cells, offset: ROOT };
  for (let parent = 0, first = 1; first < end; first = parent * WIDTH + 1) {
    const page = pageNumberOf(first) === pageNumberOf(parent) ? gap.page : pageOf(cells, directory, first);
    const firstOffset = offsetOf(first);
    const child = leastOf(page, firstOffset, Math.min(WIDTH, end - first), isAlone);
    const childPriority = numberAt(page, child + PRIORITY);
    if (priority < childPriority || (priority === childPriority && arrival < numberAt(page, child + ARRIVAL))) break;
    move(gap, page, child, childPriority);
    parent = first + (((child - firstOffset) / ENTRY_CELLS) | 0);
  }
  return gap;
}

/** Moves a gap up from a new last entry. What will fill it is the latest arrival, so it loses every tie. */
function rise(cells: Cells, last: number, priority: number): Gap {
  reserve(cells, last);
  const directory = directoryOf(cells, last + 1);
  const gap = { page: pageOf(cells, directory, last), offset: offsetOf(last) };
  for (let entry = last; entry > 0;) {
    entry = Math.floor((entry - 1) / WIDTH);
    const page = pageOf(cells, directory, entry);
    const parentPriority = numberAt(page, offsetOf(entry) + PRIORITY);
    if (parentPriority <= priority) break;
    move(gap, page, offsetOf(entry), parentPriority);
  }
  return gap;
}

/** Fills a vacant root with what is there, which frees the last entry. */
function refill(cells: Cells, last: number, isAlone: boolean): void {
  const directory = directoryOf(cells, last + 1);
  const page = pageOf(cells, directory, last);
  const offset = offsetOf(last);
  const priority = numberAt(page, offset + PRIORITY);
  move(sink(cells, directory, last, priority, numberAt(page, offset + ARRIVAL), isAlone), page, offset, priority);
  page.put(offset + VALUE, 0);
  dropSparePage(directory, last);
}

export function insert(cells: Cells, value: unknown, priority: number, isAlone: boolean): void {
  const size = sizeOf(cells);
  cells.set(SIZE, size + 1);
  const arrival = numberAt(cells, ARRIVALS);
  cells.set(ARRIVALS, arrival + 1);
  // A getter in the value may have changed the queue in this same transaction.
  const isUntouched = isAlone && cells.atomicGet(SIZE) === size && cells.atomicGet(ARRIVALS) === arrival;
  const { page, offset } = isRootVacant(cells)
    ? sink(cells, directoryOf(cells, size + 1), size + 1, priority, arrival, isUntouched)
    : rise(cells, size, priority);
  page.set(offset + PRIORITY, priority);
  page.set(offset + ARRIVAL, arrival);
  page.put(offset + VALUE, value);
}

/** There must be one. */
export function peekLeast(cells: Cells): unknown {
  const least = isRootVacant(cells) ? leastOf(cells, offsetOf(1), Math.min(WIDTH, sizeOf(cells)), false) : ROOT;
  return cells.get(least + VALUE);
}

/** The least value, or NOTHING. */
export function removeLeast(cells: Cells, isAlone: boolean): unknown {
  const size = sizeOf(cells);
  if (size === 0) return NOTHING;
  cells.set(SIZE, size - 1);
  if (isRootVacant(cells)) refill(cells, size, isAlone);
  if (size === 1) dropPages(cells);
  cells.set(ROOT + ARRIVAL, VACANT);
  return cells.set(ROOT + VALUE, 0);
}

/** Every value, least first. */
export function sortedValues(cells: Cells): unknown[] {
  const [first, size] = [isRootVacant(cells) ? 1 : 0, sizeOf(cells)];
  const directory = directoryOf(cells, first + size);
  const entries = Array.from({ length: size }, (_, index) => {
    const [page, offset] = [pageOf(cells, directory, first + index), offsetOf(first + index)];
    const value = page.get(offset + VALUE);
    return { priority: numberAt(page, offset + PRIORITY), arrival: numberAt(page, offset + ARRIVAL), value };
  });
  // Equal infinities differ by NaN, which is falsy too.
  return entries.sort((a, b) => a.priority - b.priority || a.arrival - b.arrival).map(({ value }) => value);
}

export function clear(cells: Cells): void {
  const size = cells.set(SIZE, 0) as number;
  for (let entry = 0; entry < Math.min(size + 1, OWN_ENTRIES); entry++) cells.put(offsetOf(entry) + VALUE, 0);
  dropPages(cells);
}
