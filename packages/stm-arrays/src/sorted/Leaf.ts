import type { Cells, Recipe } from "@worker-stm/core";
import { type Rank, type StoredKey, isBelow, rankOf } from "./ranks.js";

/** With its two other cells, a leaf is 1 KiB. */
export const LEAF_CAPACITY = 31;

//   | span | floor | key | key | ... | value | value | ...
//
// The entries are in order in the slots from `start` up to `end`, and all other slots are null. There is room on both
// sides, so a change moves only the entries on its nearer side, and none if it is the first or the last.

/** `start:5 | end:5`. Every use reads it and every insertion or removal writes it, so a gap can be relied on. */
export const SPAN = 0;
/** The least rank that belongs here, by which the leaf can be found even if it is empty. */
export const FLOOR = 1;
const KEYS = 2;
const VALUES = KEYS + LEAF_CAPACITY;
export const LEAF_CELLS = VALUES + LEAF_CAPACITY;
const COLUMNS = [KEYS, VALUES];
const END_BITS = 5;

/** For the conflict report: the cell of the key whose value is in this cell of a leaf, if one is. */
export function keyCellFor(cell: number): number | undefined {
  return cell >= VALUES ? cell - LEAF_CAPACITY : undefined;
}

/** A view of one leaf's cells in a chunk, for one operation inside a transaction. */
export class Leaf {
  start: number;
  end: number;
  private readonly cells: Cells;
  private readonly base: number;

  constructor(cells: Cells, base: number) {
    const span = cells.get(base + SPAN) as number;
    this.cells = cells;
    this.base = base;
    this.start = span >> END_BITS;
    this.end = span & ((1 << END_BITS) - 1);
  }

  get size(): number {
    return this.end - this.start;
  }

  get floor(): Rank {
    return this.cells.get(this.base + FLOOR) as Rank;
  }

  set floor(rank: Rank) {
    this.cells.put(this.base + FLOOR, rank);
  }

  keyAt(slot: number): StoredKey {
    return this.cells.get(this.base + KEYS + slot) as StoredKey;
  }

  valueAt(slot: number): unknown {
    return this.cells.get(this.base + VALUES + slot);
  }

  putValue(slot: number, value: unknown): void {
    this.cells.put(this.base + VALUES + slot, value);
  }

  commuteValue(slot: number, recipe: Recipe<unknown>): void {
    this.cells.commute(this.base + VALUES + slot, recipe);
  }

  /** The rank's slot, or else the complement of the slot of the next rank, which may be `end`. */
  search(rank: Rank): number {
    let { start: low, end: high } = this;
    while (low < high) {
      const middle = (low + high) >> 1;
      const found = rankOf(this.keyAt(middle));
      if (isBelow(found, rank)) low = middle + 1;
      else if (isBelow(rank, found)) high = middle;
      else return middle;
    }
    return ~low;
  }

  setSpan(start: number, end: number): void {
    this.start = start;
    this.end = end;
    this.cells.set(this.base + SPAN, (start << END_BITS) | end);
  }

  /** Closes the slot `gap` by moving the entries from there to `last` towards it, which leaves `last` empty. */
  private shift(gap: number, last: number): void {
    for (const column of COLUMNS) this.cells.shift(this.base + column + gap, this.base + column + last);
  }

  /** Adds an entry before the slot `next`. The leaf must not be full. */
  insert(next: number, key: StoredKey, value: unknown): void {
    const { start, end } = this;
    const goesDown = end === LEAF_CAPACITY || (start > 0 && next - start < end - next);
    const [gap, slot] = goesDown ? [start - 1, next - 1] : [end, next];
    if (gap !== slot) this.shift(gap, slot);
    this.setSpan(Math.min(start, gap), Math.max(end, gap + 1));
    this.cells.put(this.base + KEYS + slot, key);
    this.putValue(slot, value);
  }

  remove(slot: number): void {
    const { start, end } = this;
    const isNearStart = slot - start < end - 1 - slot;
    this.shift(slot, isNearStart ? start : end - 1);
    if (isNearStart) this.setSpan(start + 1, end);
    else this.setSpan(start, end - 1);
  }

  /** Moves entries to `target`, which may be this leaf, and empties the slots that they leave. */
  private move(from: number, count: number, target: Leaf, to: number): void {
    for (const column of COLUMNS) {
      target.cells.copy(target.base + column + to, this.cells, this.base + column + from, count);
      for (let slot = from; slot < from + count; slot++) {
        if (target !== this || slot < to || slot >= to + count) this.cells.clear(this.base + column + slot);
      }
    }
  }

  private slideTo(start: number): void {
    this.move(this.start, this.size, this, start);
    this.setSpan(start, start + this.size);
  }

  /** Takes the last `count` entries of the leaf before it. They must fit. */
  takeFromLower(lower: Leaf, count: number): void {
    if (this.start < count) this.slideTo(LEAF_CAPACITY - this.size);
    lower.move(lower.end - count, count, this, this.start - count);
    lower.setSpan(lower.start, lower.end - count);
    this.setSpan(this.start - count, this.end);
  }

  /** Takes the first `count` entries of the leaf after it. They must fit. */
  takeFromUpper(upper: Leaf, count: number): void {
    if (this.end + count > LEAF_CAPACITY) this.slideTo(0);
    upper.move(upper.start, count, this, this.end);
    upper.setSpan(upper.start + count, upper.end);
    this.setSpan(this.start, this.end + count);
  }
}
