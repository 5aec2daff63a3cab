import { SharedObject, StmError, registerSharedClass } from "@worker-stm/core";

/** Wrapped, so that null and undefined can be set like any other value. */
type Slot<E> = { item: E } | null;

/** A fixed number of slots, each of which can be set once. It ignores a running transaction. */
export class SetOnceArray<E> extends SharedObject<Slot<E>> {
  constructor(length: number) {
    super({ length });
  }

  get length(): number {
    return this.cells.length;
  }

  /** Stores a copy of `value`. If the slot has been set, it throws a `StmError` with the code `ALREADY_SET`. */
  setOnce(index: number, value: E): void {
    if (this.cells.atomicCompareAndSet(index, null, { item: value })) return;
    throw new StmError(
      "ALREADY_SET",
      `Slot ${index} has already been set. Each slot takes one value: read it instead.`,
    );
  }

  isSet(index: number): boolean {
    return !this.committed.isNull(index);
  }

  /** `undefined` if the slot has not been set. */
  get(index: number): E | undefined {
    return this.committed.get(index)?.item;
  }

  /** Every slot, with `undefined` for those not set. Slots that are set meanwhile may be missed. */
  toArray(): (E | undefined)[] {
    return this.slots().map((slot) => slot?.item);
  }

  /** The values that have been set, in the order of their slots. */
  values(): E[] {
    return this.slots().flatMap((slot) => (slot === null ? [] : [slot.item]));
  }

  toJSON(): (E | undefined)[] {
    return this.toArray();
  }

  protected override snapshot(): (E | undefined)[] {
    return this.toArray();
  }

  private slots(): Slot<E>[] {
    const { committed, length } = this;
    return Array.from({ length }, (_, index) => committed.get(index));
  }
}

registerSharedClass("SetOnceArray", SetOnceArray);
