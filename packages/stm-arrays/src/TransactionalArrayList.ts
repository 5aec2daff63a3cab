import {
  type Recipe,
  SharedObject,
  applyRecipe,
  atomically,
  checkInteger,
  checkIterable,
  equalTo,
  listOf,
  registerSharedClass,
} from "@worker-stm/core";
import { TransactionalReferenceArray } from "./TransactionalReferenceArray.js";
import { type Encoded, encode, steadyCopy } from "./encoding.js";

const LENGTH = 0;
/** The backing array, or null when there is none. */
const ITEMS = 1;
const FIRST_CAPACITY = 8;

/** It takes values that are already encoded, and gives them back decoded. */
type Items<E> = TransactionalReferenceArray<Encoded<E> | null>;

/** A shared list that grows while others use it. Each method joins the running transaction, or is atomic. */
export class TransactionalArrayList<E> extends SharedObject implements Iterable<E> {
  constructor(values: Iterable<E> = []) {
    const items = listOf(values);
    const backing = items.length === 0 ? null : TransactionalReferenceArray.from(items);
    try {
      super({ length: 2, values: [items.length, backing] });
    } finally {
      backing?.dispose();
    }
  }

  static from<E>(values: Iterable<E>): TransactionalArrayList<E> {
    checkIterable("values", values);
    return new TransactionalArrayList(values);
  }

  get length(): number {
    return this.cells.get(LENGTH) as number;
  }

  /** The backing array, once `index` is known to be in the list. */
  private itemsWith(index: number): Items<E> {
    checkInteger("index", index, 0, this.length - 1);
    return this.cells.part(ITEMS) as Items<E>;
  }

  /** Lengthens the list by one, and returns a backing array that has room for that. */
  private extend(length: number): Items<E> {
    let items = this.cells.part(ITEMS) as Items<E> | null;
    if (items === null || items.length === length) {
      items = items?.copyToBiggerArray(length * 2) ?? new TransactionalReferenceArray<Encoded<E>>(FIRST_CAPACITY);
      this.cells.setPart(ITEMS, items);
    }
    this.cells.set(LENGTH, length + 1);
    return items;
  }

  get(index: number): E {
    return atomically(() => this.itemsWith(index).get(index) as E);
  }

  /** Stores a copy of `value` and returns the previous value. */
  set(index: number, value: E): E {
    return atomically(() => {
      const encoded = encode(value);
      return this.itemsWith(index).set(index, encoded) as E;
    });
  }

  /** Applies an immer recipe and returns the new value. */
  update(index: number, recipe: Recipe<E>): E {
    return atomically(() => {
      // The recipe may itself grow the list, so the backing array is looked up again after it.
      this.set(index, applyRecipe(this.get(index), recipe));
      return this.get(index);
    });
  }

  /** Appends all the values, or none, and returns the new length. */
  push(...values: E[]): number {
    return atomically(() => {
      const encoded = values.map(encode);
      let { length } = this;
      for (const value of encoded) this.extend(length).set(length++, value);
      return length;
    });
  }

  /** Removes and returns the last value, or returns `undefined` if there is none. */
  pop(): E | undefined {
    return atomically(() => (this.length === 0 ? undefined : this.removeAt(this.length - 1)));
  }

  /** Inserts before `index`, which may be the length. */
  insert(index: number, value: E): void {
    atomically(() => {
      const encoded = encode(value);
      const { length } = this;
      checkInteger("index", index, 0, length);
      const items = this.extend(length);
      if (index < length) items.shiftRight(index, length - 1);
      items.set(index, encoded);
    });
  }

  /** Removes and returns the value at `index`. */
  removeAt(index: number): E {
    return atomically(() => {
      const items = this.itemsWith(index);
      const removed = items.set(index, null) as E;
      const last = this.length - 1;
      if (index < last) items.shiftLeft(index + 1, last);
      this.cells.set(LENGTH, last);
      return removed;
    });
  }

  /** The first index whose value is equal to `value`, or -1. */
  indexOf(value: E): number {
    return atomically(() => {
      const wanted = steadyCopy(value);
      if (this.length > 0) return this.itemsWith(0).indexOf(wanted, this.length);
      // An empty list refuses the same values as any other.
      equalTo(wanted);
      return -1;
    });
  }

  /** Removes every value and frees the backing array. */
  clear(): void {
    atomically(() => {
      this.cells.set(LENGTH, 0);
      this.cells.setPart(ITEMS, null);
    });
  }

  /** One consistent snapshot. */
  toArray(): E[] {
    return atomically(() => (this.length === 0 ? [] : (this.itemsWith(0).toArray(this.length) as E[])));
  }

  toJSON(): E[] {
    return this.toArray();
  }

  /** Iterates over one snapshot. */
  [Symbol.iterator](): IterableIterator<E> {
    return this.toArray().values();
  }

  protected override snapshot(): E[] {
    return this.toArray();
  }

  protected override describeCell(index: number): string {
    return index === LENGTH ? "length" : "capacity";
  }
}

registerSharedClass("TransactionalArrayList", TransactionalArrayList);
