// A bounded queue's slots follow its header, and are used in rotation. Where it can, a step writes the cell that it
// has just read, which is the quickest write. The queue benchmark shows it.

import { type CellContents, type Cells, atomically, checkInteger, retry } from "@worker-stm/core";
import { NOTHING } from "./Source.js";
import { HEAD, HEADER_CELLS, SLOT_CELLS, type Storage, TAIL, VACANT, fill, headOf, holds, vacate } from "./slots.js";

/** Where the last run ended. A slot with an earlier position is free, whether or not it has been vacated yet. */
const RUN_END = 1;
/** Few enough for a log that needs no room in the heap. */
const SLOTS_PER_SWEEP = 30;
const MAX_CAPACITY = 25_000_000;

export function emptyRing(capacity: number): CellContents<unknown> {
  checkInteger("capacity", capacity, 1, MAX_CAPACITY);
  return { length: HEADER_CELLS + capacity * SLOT_CELLS, empty: VACANT };
}

export function capacityOf(cells: Cells): number {
  return (cells.length - HEADER_CELLS) / SLOT_CELLS;
}

export function slotOf(cells: Cells, position: number): number {
  return HEADER_CELLS + (position % capacityOf(cells)) * SLOT_CELLS;
}

function isFree(cells: Cells, slot: number): boolean {
  const state = cells.get(slot) as number;
  return state === VACANT || state <= (cells.get(RUN_END) as number);
}

/** Frees the values that a run left in their slots, unless producers have replaced them. */
function sweep(cells: Cells, from: number, to: number): void {
  for (let first = from; first < to; first += SLOTS_PER_SWEEP) {
    atomically(() => {
      for (let position = first; position < Math.min(first + SLOTS_PER_SWEEP, to); position++) {
        const slot = slotOf(cells, position);
        if (!holds(cells, slot, position)) continue;
        cells.set(slot, VACANT);
        cells.put(slot + 1, VACANT);
      }
    });
  }
}

export const ring: Storage = {
  capacity: capacityOf,

  hasRoom: (cells, tail) => isFree(cells, slotOf(cells, tail)),

  append(cells, tail, value) {
    cells.set(TAIL, tail + 1);
    const slot = slotOf(cells, tail);
    if (!isFree(cells, slot)) retry();
    fill(cells, slot, tail, value);
  },

  hasNext(cells) {
    const head = headOf(cells);
    return holds(cells, slotOf(cells, head), head);
  },

  removeNext(cells) {
    const head = headOf(cells);
    const slot = slotOf(cells, head);
    if (!holds(cells, slot, head)) return NOTHING;
    const value = vacate(cells, slot);
    cells.set(HEAD, head + 1);
    return value;
  },

  list(cells, count) {
    const head = headOf(cells);
    return Array.from({ length: count }, (_, offset) => cells.get(slotOf(cells, head + offset) + 1));
  },

  removeRun(cells, values, end) {
    const head = headOf(cells);
    let position = head;
    for (let limit = end(); position < limit; limit = end()) {
      for (; position < limit; position++) values.push(cells.atomicGet(slotOf(cells, position) + 1));
    }
    cells.set(HEAD, position);
    cells.set(RUN_END, position);
    return () => sweep(cells, head, position);
  },
};
