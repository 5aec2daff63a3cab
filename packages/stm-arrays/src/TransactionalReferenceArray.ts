import {
  type Recipe,
  SharedObject,
  atomically,
  checkInteger,
  equalTo,
  listOf,
  registerSharedClass,
} from "@worker-stm/core";

// Exported at the end of the file, with a constructor type of its own.
class TransactionalReferenceArray<E> extends SharedObject<E> implements Iterable<E> {
  constructor(length: number, empty = null as E) {
    super({ length, empty });
  }

  static from<E>(values: Iterable<E>, empty = null as E): TransactionalReferenceArray<E> {
    const list = listOf(values);
    return SharedObject.create(TransactionalReferenceArray<E>, { length: list.length, empty, values: list });
  }

  get length(): number {
    return this.cells.length;
  }

  get(index: number): E {
    return this.cells.get(index);
  }

  /** Stores a copy of `value` and returns the previous value. */
  set(index: number, value: E): E {
    return this.cells.set(index, value);
  }

  /** Applies an immer recipe and returns the new value. */
  update(index: number, recipe: Recipe<E>): E {
    return this.cells.update(index, recipe);
  }

  /** Applies a recipe to the latest value at the commit, so that other writers do not rerun the body. */
  commute(index: number, recipe: Recipe<E>): void {
    this.cells.commute(index, recipe);
  }

  /** The committed value, whatever a running transaction has written. */
  atomicGet(index: number): E {
    return this.cells.atomicGet(index);
  }

  /** Takes effect at once, and stays if a running transaction rolls back. Returns the previous value. */
  atomicSet(index: number, value: E): E {
    return this.cells.atomicSet(index, value);
  }

  /** Like `atomicSet`, if the slot's value is equal to `expected`. False only if it really was not. */
  atomicCompareAndSet(index: number, expected: E, value: E): boolean {
    return this.cells.atomicCompareAndSet(index, expected, value);
  }

  /** Moves `first..last`, inclusive, down one slot. Slot `last` becomes empty. */
  shiftLeft(first: number, last: number): void {
    checkInteger("first", first, 1, this.length - 1);
    checkInteger("last", last, first - 1, this.length - 1);
    this.cells.shift(first - 1, last);
  }

  /** Moves `first..last`, inclusive, up one slot. Slot `first` becomes empty. */
  shiftRight(first: number, last: number): void {
    checkInteger("first", first, 0, this.length - 1);
    checkInteger("last", last, first - 1, this.length - 2);
    this.cells.shift(last + 1, first);
  }

  /** An independent copy padded with `empty`. It sees the running transaction's writes. */
  copyToBiggerArray(newLength: number): TransactionalReferenceArray<E> {
    return SharedObject.create(TransactionalReferenceArray<E>, { length: newLength, copyOf: this.cells });
  }

  /** The first index below `size` whose value is equal to `value`, or -1. */
  indexOf(value: E, size: number = this.length): number {
    checkInteger("size", size, 0, this.length);
    const matcher = equalTo(value);
    return atomically(() => {
      for (let index = 0; index < size; index++) {
        if (this.cells.matches(index, matcher)) return index;
      }
      return -1;
    });
  }

  /** One consistent snapshot of the first `size` slots. */
  toArray(size?: number): E[] {
    return this.cells.toArray(size);
  }

  toJSON(): E[] {
    return this.toArray();
  }

  /** Iterates over one snapshot. */
  [Symbol.iterator](): IterableIterator<E> {
    return this.toArray().values();
  }
}

registerSharedClass("TransactionalReferenceArray", TransactionalReferenceArray);

/** Slots are typed `E | null` unless another `empty` is given, which a class alone cannot say. */
export interface TransactionalReferenceArrayConstructor {
  /** `length` slots, all null. */
  new <E>(length: number, empty?: null): TransactionalReferenceArray<E | null>;
  /** `length` slots. `empty` fills them, and any that are vacated later. */
  new <E>(length: number, empty: E): TransactionalReferenceArray<E>;
  /** A slot for each value. Vacated slots become null. */
  from<E>(values: Iterable<E>, empty?: null): TransactionalReferenceArray<E | null>;
  /** A slot for each value. Vacated slots become `empty`. */
  from<E>(values: Iterable<E>, empty: E): TransactionalReferenceArray<E>;
  readonly prototype: TransactionalReferenceArray<unknown>;
}

/** A fixed number of shared slots. Each method joins the running transaction, or else is one atomic step. */
type Typed<E> = TransactionalReferenceArray<E>;
/** Makes a fixed number of shared slots, from a length or `from` values. */
const Typed: TransactionalReferenceArrayConstructor = TransactionalReferenceArray;
export { Typed as TransactionalReferenceArray };
