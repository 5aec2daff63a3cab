import { checkInteger } from "@worker-stm/core";
import type { AtomicArray } from "./AtomicArray.js";

/**
 * Walks a packed array in either direction, like Java's `ListIterator`. The methods that write act on the
 * element that `next` or `previous` last returned, each as one atomic step.
 */
export class AtomicArrayCursor<T extends number | bigint> {
  readonly #array: AtomicArray<T>;
  #index: number;
  #lastReturned = -1;

  /** @internal */
  constructor(array: AtomicArray<T>, start: number) {
    checkInteger("start", start, 0, array.length);
    this.#array = array;
    this.#index = start;
  }

  /** The index of the element that `next` would return. */
  get index(): number {
    return this.#index;
  }

  hasNext(): boolean {
    return this.#index < this.#array.length;
  }

  hasPrevious(): boolean {
    return this.#index > 0;
  }

  next(): T {
    if (!this.hasNext()) throw new RangeError("The cursor is past the last element. Ask hasNext() first.");
    return this.#visit(this.#index, this.#index + 1);
  }

  previous(): T {
    if (!this.hasPrevious()) throw new RangeError("The cursor is before the first element. Ask hasPrevious() first.");
    return this.#visit(this.#index - 1, this.#index - 1);
  }

  set(value: T): void {
    this.#array.set(this.#current, value);
  }

  /** The same as `set`. */
  lazySet(value: T): void {
    this.set(value);
  }

  /** Stores a value, or what a function makes of the element, and returns the previous value. */
  getAndSet(valueOrUpdate: T | ((value: T) => T)): T {
    return typeof valueOrUpdate === "function"
      ? this.#array.getAndUpdate(this.#current, valueOrUpdate)
      : this.#array.getAndSet(this.#current, valueOrUpdate);
  }

  /** Stores what `update` makes of the element, and returns that. */
  setAndGet(update: (value: T) => T): T {
    return this.#array.updateAndGet(this.#current, update);
  }

  /** Sets the element if it is `expected`, or satisfies it. False only if it really did not. */
  compareAndSet(expected: T | ((value: T) => unknown), value: T): boolean {
    const array = this.#array;
    const index = this.#current;
    if (typeof expected !== "function") return array.compareAndSet(index, expected, value);
    array["packed"].wrap("value", value);
    for (let actual = array.get(index); expected(actual); actual = array.get(index)) {
      if (array.compareAndSet(index, actual, value)) return true;
    }
    return false;
  }

  get #current(): number {
    if (this.#lastReturned < 0) throw new RangeError("The cursor is on no element. Call next() or previous() first.");
    return this.#lastReturned;
  }

  #visit(index: number, position: number): T {
    const value = this.#array.get(index);
    this.#lastReturned = index;
    this.#index = position;
    return value;
  }
}
