import { type PackedType, SharedObject, checkFunction, listOf } from "@worker-stm/core";
import { AtomicArrayCursor } from "./AtomicArrayCursor.js";

function contentsOf<T>(source: number | Iterable<T>): { length: number; values?: ArrayLike<T> } {
  if (typeof source === "number") return { length: source };
  if (typeof source !== "object") throw new TypeError(`Give a length or an iterable of values, not a ${typeof source}`);
  const values =
    ArrayBuffer.isView(source) && "length" in source ? (source as unknown as ArrayLike<T>) : listOf(source);
  return { length: values.length, values };
}

/**
 * What the four packed arrays have in common. Each method is one atomic step on one element, and ignores
 * a running transaction. A function that is passed in is called again if another thread wrote first.
 */
export abstract class AtomicArray<T extends number | bigint> extends SharedObject<T> implements Iterable<T> {
  protected constructor(type: PackedType, source: number | Iterable<T>) {
    super({ packed: type, ...contentsOf(source) });
  }

  /** What an increment adds. */
  protected get one(): T {
    return 1 as T;
  }

  get length(): number {
    return this.packed.length;
  }

  get(index: number): T {
    return this.packed.get(index);
  }

  set(index: number, value: T): void {
    this.packed.getAndSet(index, value);
  }

  /** The same as `set`: JavaScript has no weaker atomic store. */
  lazySet(index: number, value: T): void {
    this.set(index, value);
  }

  getAndSet(index: number, value: T): T {
    return this.packed.getAndSet(index, value);
  }

  /** Sets the element if it has the same bits as `expected`, and says whether it did. */
  compareAndSet(index: number, expected: T, value: T): boolean {
    return this.packed.compareAndSet(index, expected, value);
  }

  getAndAdd(index: number, delta: T): T {
    return this.packed.getAndAdd(index, delta);
  }

  addAndGet(index: number, delta: T): T {
    return this.packed.addAndGet(index, delta);
  }

  getAndIncrement(index: number): T {
    return this.packed.getAndAdd(index, this.one);
  }

  incrementAndGet(index: number): T {
    return this.packed.addAndGet(index, this.one);
  }

  getAndDecrement(index: number): T {
    return this.packed.getAndAdd(index, -this.one as T);
  }

  decrementAndGet(index: number): T {
    return this.packed.addAndGet(index, -this.one as T);
  }

  /** Replaces the element by `update(element)`, and returns the previous value. */
  getAndUpdate(index: number, update: (value: T) => T): T {
    return this.change(index, update, "previous");
  }

  /** Replaces the element by `update(element)`, and returns the new value. */
  updateAndGet(index: number, update: (value: T) => T): T {
    return this.change(index, update, "next");
  }

  /** Replaces the element by `accumulate(element, x)`, and returns the previous value. */
  getAndAccumulate(index: number, x: T, accumulate: (value: T, x: T) => T): T {
    return this.change(index, this.updateBy(x, accumulate), "previous");
  }

  /** Replaces the element by `accumulate(element, x)`, and returns the new value. */
  accumulateAndGet(index: number, x: T, accumulate: (value: T, x: T) => T): T {
    return this.change(index, this.updateBy(x, accumulate), "next");
  }

  /** A position between elements, just before the one at `start`. It belongs to this thread. */
  cursor(start = 0): AtomicArrayCursor<T> {
    return new AtomicArrayCursor(this, start);
  }

  /** Reads each element in turn, so it is no snapshot. */
  toArray(): T[] {
    return this.packed.toArray();
  }

  toJSON(): T[] {
    return this.toArray();
  }

  /** Reads each element as the iteration comes to it. */
  *[Symbol.iterator](): IterableIterator<T> {
    for (let index = 0; index < this.length; index++) yield this.get(index);
  }

  private updateBy(x: T, accumulate: (value: T, x: T) => T): (value: T) => T {
    this.packed.wrap("x", x);
    checkFunction("accumulate", accumulate);
    return (value) => accumulate(value, x);
  }

  private change(index: number, update: (value: T) => T, wanted: "previous" | "next"): T {
    checkFunction("update", update);
    const { packed } = this;
    for (;;) {
      const previous = packed.get(index);
      const next = packed.wrap("The function's result", update(previous));
      if (packed.compareAndSet(index, previous, next)) return wanted === "previous" ? previous : next;
    }
  }
}
