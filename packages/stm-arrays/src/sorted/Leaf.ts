import type { Cells, Recipe } from "@worker-stm/core";
import { type Rank, type StoredKey, isBelow, rankOf } from "./ranks.js";

export const LEAF_CAPACITY = 31;

//   | floor | ceiling | span | key | key | ... | value | value | ...
//
// The entries are in order in the slots from `start` up to `end`, and all other slots are null. There is room on both
// sides, so a change moves only the entries on its nearer side, and none if it is the first or the last.
//
// So a leaf can vouch for itself, with no branch read. A key in a slot is the tree's entry for that key, and no key
// lies between those of adjacent slots, or between the floor and the first, or the last and the ceiling.

/** The least rank that belongs here. It is null only in a leaf that is not in use. */
export const FLOOR = 0;
/** The next leaf's floor, or null in the last. */
export const CEILING = 1;
/** `start:5 | end:5`. */
const SPAN = 2;
const KEYS = 3;
const VALUES = KEYS + LEAF_CAPACITY;
export const LEAF_CELLS = VALUES + LEAF_CAPACITY;
const COLUMNS = [KEYS, VALUES];
const END_BITS = 5;
const END_MASK = (1 << END_BITS) - 1;
const UNREAD = -1;

/** For the conflict report: the cell of the key whose value is in this cell of a leaf, if one is. */
export function keyCellFor(cell: number): number | undefined {
  return cell >= VALUES ? cell - LEAF_CAPACITY : undefined;
}

/** A view of one leaf's cells in a chunk, for one operation inside a transaction. */
export class Leaf {
  private readonly cells: Cells;
  private readonly base: number;
  /** It is read only if it is needed, since every insertion and removal writes it. */
  private knownSpan = UNREAD;

  constructor(cells: Cells, base: number) {
    this.cells = cells;
    this.base = base;
  }

  private get span(): number {
    if (this.knownSpan === UNREAD) this.knownSpan = (this.cells.get(this.base + SPAN) as number | null) ?? 0;
    return this.knownSpan;
  }

  get start(): number {
    return this.span >> END_BITS;
  }

  get end(): number {
    return this.span & END_MASK;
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

  get ceiling(): Rank | null {
    return this.cells.get(this.base + CEILING) as Rank | null;
  }

  set ceiling(rank: Rank | null) {
    this.cells.put(this.base + CEILING, rank);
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

  /** Null outside the entries. */
  private rankAt(slot: number): Rank | null {
    const key = slot >= 0 && slot < LEAF_CAPACITY ? (this.keyAt(slot) as StoredKey | null) : null;
    return key === null ? null : rankOf(key);
  }

  /** As `seek` answers. If the reads are not logged they cost a fraction as much, but the answer is only a guess. */
  private bisect(rank: Rank, isLogged: boolean): number {
    const { cells, base } = this;
    const span = isLogged ? this.span : ((cells.guess(base + SPAN) as number | null) ?? 0);
    let low = span >> END_BITS;
    for (let high = span & END_MASK; low < high;) {
      const middle = (low + high) >> 1;
      const key = isLogged ? this.keyAt(middle) : (cells.guess(base + KEYS + middle) as StoredKey | null);
      if (key === null) break;
      const found = rankOf(key);
      if (isBelow(found, rank)) low = middle + 1;
      else if (isBelow(rank, found)) high = middle;
      else return middle;
    }
    return ~low;
  }

  private isFromFloor(rank: Rank): boolean {
    const floor = this.floor as Rank | null;
    return floor !== null && !isBelow(rank, floor);
  }

  private isBelowCeiling(rank: Rank): boolean {
    const { ceiling } = this;
    return ceiling === null || isBelow(rank, ceiling);
  }

  /** Whether the keys beside it show that the rank would go before the slot `next`. */
  private isGapFor(rank: Rank, next: number): boolean {
    const lower = this.rankAt(next - 1);
    const upper = this.rankAt(next);
    if (lower === null) return upper !== null && isBelow(rank, upper) && this.isFromFloor(rank);
    return isBelow(lower, rank) && (upper === null ? this.isBelowCeiling(rank) : isBelow(rank, upper));
  }

  /**
   * The rank's slot, or else the complement of the slot that it would go before. Undefined if the rank does not belong
   * in this leaf, which need not be in use. It guesses, and then logs only the cells that prove the guess.
   */
  seek(rank: Rank): number | undefined {
    const guess = this.bisect(rank, false);
    if (guess >= 0 ? this.rankAt(guess) === rank : this.isGapFor(rank, ~guess)) return guess;
    return this.isFromFloor(rank) && this.isBelowCeiling(rank) ? this.bisect(rank, true) : undefined;
  }

  setSpan(start: number, end: number): void {
    this.knownSpan = (start << END_BITS) | end;
    this.cells.set(this.base + SPAN, this.knownSpan);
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
