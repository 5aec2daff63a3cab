import { type Matcher, type Recipe, SharedObject, registerSharedClass } from "@worker-stm/core";

// A slot is three cells, so that a probe decodes no key, and a write to a value disturbs no probe.
const HASH = 0;
const KEY = 1;
const VALUE = 2;
const SLOT_CELLS = 3;

/** One linear-probing table of a hashed collection. Its methods are called inside a transaction. */
export class Segment extends SharedObject {
  /** `capacity` is a power of two. */
  constructor(capacity: number) {
    super({ length: capacity * SLOT_CELLS });
  }

  get capacity(): number {
    return this.cells.length / SLOT_CELLS;
  }

  /** Null in a free slot. */
  hashAt(slot: number): number | null {
    return this.cells.get(slot * SLOT_CELLS + HASH) as number | null;
  }

  next(slot: number): number {
    return (slot + 1) & (this.capacity - 1);
  }

  /** How many steps a probe for `hash` takes to reach `slot`. */
  distance(hash: number, slot: number): number {
    return (slot - hash) & (this.capacity - 1);
  }

  /** The key's slot or else a free one for it, whichever a probe meets first. -1 if the table is full. */
  probe(hash: number, isKey?: Matcher): number {
    const { capacity } = this;
    for (let steps = 0, slot = hash & (capacity - 1); steps < capacity; steps++, slot = this.next(slot)) {
      const stored = this.hashAt(slot);
      if (stored === null || (stored === hash && isKey && this.cells.matches(slot * SLOT_CELLS + KEY, isKey)))
        return slot;
    }
    return -1;
  }

  isFilled(slot: number): boolean {
    return slot >= 0 && this.hashAt(slot) !== null;
  }

  isFreeFrom(slot: number, count: number): boolean {
    return count === 0 || (!this.isFilled(slot) && this.isFreeFrom(this.next(slot), count - 1));
  }

  keyAt(slot: number): unknown {
    return this.cells.get(slot * SLOT_CELLS + KEY);
  }

  valueAt(slot: number): unknown {
    return this.cells.get(slot * SLOT_CELLS + VALUE);
  }

  putValue(slot: number, value: unknown): void {
    this.cells.put(slot * SLOT_CELLS + VALUE, value);
  }

  commuteValue(slot: number, recipe: Recipe<unknown>): void {
    this.cells.commute(slot * SLOT_CELLS + VALUE, recipe);
  }

  putKey(slot: number, hash: number, key: unknown): void {
    this.cells.put(slot * SLOT_CELLS + HASH, hash);
    this.cells.put(slot * SLOT_CELLS + KEY, key);
  }

  private copySlot(slot: number, source: Segment, sourceSlot: number): void {
    this.cells.copy(slot * SLOT_CELLS, source.cells, sourceSlot * SLOT_CELLS, SLOT_CELLS);
  }

  /** Closes the gap by moving later entries back, so that no tombstone is needed. */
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
    for (const cell of [HASH, KEY, VALUE]) this.cells.clear(gap * SLOT_CELLS + cell);
  }

  /** As the running transaction sees it. No rollback empties the copy. */
  copied(): Segment {
    return SharedObject.create(Segment, { length: this.cells.length, copyOf: this.cells });
  }

  resized(capacity: number): Segment {
    const resized = new Segment(capacity);
    for (let slot = 0; slot < this.capacity; slot++) {
      const hash = this.hashAt(slot);
      if (hash !== null) resized.copySlot(resized.probe(hash), this, slot);
    }
    return resized;
  }

  protected override describeCell(index: number): number | string {
    const key = index % SLOT_CELLS === VALUE ? this.cells.atomicGet(index - VALUE + KEY) : null;
    return typeof key === "string" || typeof key === "number" ? key : "entries";
  }
}

registerSharedClass("worker-stm.Segment", Segment);
