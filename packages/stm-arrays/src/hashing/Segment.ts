import { type Recipe, SharedObject, registerSharedClass } from "@worker-stm/core";

// A slot has a cell for each of these, so that a write to a value disturbs no probe. A set's has no value.
const HASH = 0;
const KEY = 1;
const VALUE = 2;
const MAP_SLOT_CELLS = 3;

export type SlotCells = 2 | 3;

/** One linear-probing table of a hashed collection. Its methods are called inside a transaction. */
export class Segment extends SharedObject {
  /** `capacity` is a power of two. */
  constructor(capacity: number, slotCells: SlotCells) {
    super({ length: capacity * slotCells });
  }

  private get slotCells(): SlotCells {
    const { length } = this.cells;
    return (length & (length - 1)) === 0 ? 2 : 3;
  }

  get capacity(): number {
    return 1 << (30 - Math.clz32(this.cells.length));
  }

  /** Null in a free slot. */
  hashAt(slot: number): number | null {
    return this.cells.get(slot * this.slotCells + HASH) as number | null;
  }

  next(slot: number): number {
    return (slot + 1) & (this.capacity - 1);
  }

  /** How many steps a probe for `hash` takes to reach `slot`. */
  distance(hash: number, slot: number): number {
    return (slot - hash) & (this.capacity - 1);
  }

  /** The first free slot that a probe for `hash` meets. There must be one. */
  freeSlotFor(hash: number): number {
    let slot = hash & (this.capacity - 1);
    while (this.isFilled(slot)) slot = this.next(slot);
    return slot;
  }

  isFilled(slot: number): boolean {
    return this.hashAt(slot) !== null;
  }

  isFreeFrom(slot: number, count: number): boolean {
    return count === 0 || (!this.isFilled(slot) && this.isFreeFrom(this.next(slot), count - 1));
  }

  keyAt(slot: number): unknown {
    return this.cells.get(slot * this.slotCells + KEY);
  }

  valueAt(slot: number): unknown {
    return this.cells.get(slot * MAP_SLOT_CELLS + VALUE);
  }

  putValue(slot: number, value: unknown): void {
    this.cells.put(slot * MAP_SLOT_CELLS + VALUE, value);
  }

  commuteValue(slot: number, recipe: Recipe<unknown>): void {
    this.cells.commute(slot * MAP_SLOT_CELLS + VALUE, recipe);
  }

  putKey(slot: number, hash: number, key: unknown): void {
    this.cells.put(slot * this.slotCells + HASH, hash);
    this.cells.put(slot * this.slotCells + KEY, key);
  }

  copySlot(slot: number, source: Segment, sourceSlot: number): void {
    this.cells.copy(slot * this.slotCells, source.cells, sourceSlot * this.slotCells, this.slotCells);
  }

  /** As a probe's `remove`, but cell by cell, so that each pending `commute` is applied before its entry moves. */
  remove(slot: number): void {
    let gap = slot;
    for (let later = this.next(gap); later !== gap; later = this.next(later)) {
      const hash = this.hashAt(later);
      if (hash === null) break;
      if (this.distance(hash, gap) < this.distance(hash, later)) {
        this.copySlot(gap, this, later);
        gap = later;
      }
    }
    const { cells, slotCells } = this;
    for (let cell = 0; cell < slotCells; cell++) cells.put(gap * slotCells + cell, null);
  }

  /** As the running transaction sees it. No rollback empties the copy. */
  copied(): Segment {
    return SharedObject.create(Segment, { length: this.cells.length, copyOf: this.cells });
  }

  resized(capacity: number): Segment {
    const resized = new Segment(capacity, this.slotCells);
    for (let slot = 0; slot < this.capacity; slot++) {
      const hash = this.hashAt(slot);
      if (hash !== null) resized.copySlot(resized.freeSlotFor(hash), this, slot);
    }
    return resized;
  }

  protected override describeCell(index: number): number | string {
    const key = index % this.slotCells === VALUE ? this.cells.atomicGet(index - VALUE + KEY) : null;
    return typeof key === "string" || typeof key === "number" ? key : "entries";
  }
}

registerSharedClass("worker-stm.Segment", Segment);
