import {
  type Cells,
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

/** An index as `Array` takes them: from the end if negative, and clamped. Unlike there, it must be whole. */
function clamp(name: string, index: number, length: number): number {
  checkWhole(name, index);
  return index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
}

function checkWhole(name: string, value: number): void {
  if (value !== Infinity && value !== -Infinity)
    checkInteger(name, value, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}

/** The backing array, with room for `capacity` values. */
function reserve(cells: Cells, capacity: number): Items<unknown> {
  let items = cells.part(ITEMS) as Items<unknown> | null;
  if (items === null || items.length < capacity) {
    const length = Math.max(capacity, items === null ? FIRST_CAPACITY : items.length * 2);
    items = items?.copyToBiggerArray(length) ?? new TransactionalReferenceArray<unknown>(length);
    cells.setPart(ITEMS, items);
  }
  return items;
}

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
    const items = reserve(this.cells, length + 1) as Items<E>;
    this.cells.set(LENGTH, length + 1);
    return items;
  }

  get(index: number): E {
    return atomically(() => this.itemsWith(index).get(index) as E);
  }

  /** Counts from the end if `index` is negative, and gives `undefined` outside the list. */
  at(index: number): E | undefined {
    checkWhole("index", index);
    return atomically(() => {
      const { length } = this;
      return index < -length || index >= length ? undefined : this.get(index < 0 ? length + index : index);
    });
  }

  /** The values from `start` up to `end`, as for an array. It reads no others. */
  slice(start = 0, end = Infinity): E[] {
    return atomically(() => {
      const { length } = this;
      const [from, to] = [clamp("start", start, length), clamp("end", end, length)];
      if (from >= to) return [];
      const items = this.itemsWith(from);
      return Array.from({ length: to - from }, (_, offset) => items.get(from + offset) as E);
    });
  }

  /** Replaces `deleteCount` values from `start`, by default all, with `values`. Returns those that it removed. */
  splice(start: number, deleteCount?: number, ...values: E[]): E[];
  splice(start: number, ...rest: [deleteCount?: number, ...values: E[]]): E[] {
    // As for an array, an `undefined` that is passed deletes nothing.
    const [deleteCount = rest.length === 0 ? Infinity : 0, ...values] = rest;
    checkWhole("deleteCount", deleteCount);
    return atomically(() => {
      const encoded = values.map(encode);
      const { length } = this;
      const from = clamp("start", start, length);
      const count = Math.min(Math.max(deleteCount, 0), length - from);
      if (count === 0 && encoded.length === 0) return [];
      const newLength = length - count + encoded.length;
      // An array has no public way to move a range by more than one slot.
      const items = reserve(this.cells, newLength)["cells"];
      const removed = Array.from({ length: count }, (_, offset) => items.get(from + offset) as E);
      if (newLength !== length) items.copy(from + encoded.length, items, from + count, length - from - count);
      encoded.forEach((value, offset) => items.put(from + offset, value));
      for (let index = newLength; index < length; index++) items.clear(index);
      this.cells.set(LENGTH, newLength);
      return removed;
    });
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

  /** Whether any value is equal to `value`. */
  includes(value: E): boolean {
    return this.indexOf(value) >= 0;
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
