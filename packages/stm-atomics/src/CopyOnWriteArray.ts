import { SharedObject, checkFunction, checkInteger, equalTo, listOf, registerSharedClass } from "@worker-stm/core";
import { steadyCopy } from "./references/steps.js";

type Compare<E> = (left: E, right: E) => number;

/**
 * A list that is replaced whole by each change, for one that is read far more often than it is written.
 * Each method is one atomic step, and ignores a running transaction. Items are compared by value.
 */
export class CopyOnWriteArray<E> extends SharedObject<readonly E[]> implements Iterable<E> {
  constructor(values: Iterable<E> = []) {
    super({ length: 1, values: [listOf(values)] });
  }

  get length(): number {
    return this.committed.read(0, (items) => items.length);
  }

  /** The whole content, frozen. Unlike `toArray`, it makes no copy. */
  get(): readonly E[];
  /** One item. */
  get(index: number): E;
  get(...parameters: [] | [number]): readonly E[] | E {
    if (parameters.length === 0) return this.committed.get(0);
    const [index] = parameters;
    return this.committed.read(0, (items) => {
      checkInteger("index", index, 0, items.length - 1);
      return items[index];
    });
  }

  /** Appends a copy of `value`. */
  add(value: E): void {
    const copy = steadyCopy(value);
    this.replace((items) => [...items, copy]);
  }

  /** Inserts `value` into a list that is sorted by `compare`, after the items that rank with it. Returns its index. */
  addSorted(value: E, compare: Compare<E>): number {
    checkFunction("compare", compare);
    const copy = steadyCopy(value);
    return this.committed.update(0, (items) => {
      const index = items.findLastIndex((item) => !(compare(item, copy) > 0)) + 1;
      return { result: index, next: items.toSpliced(index, 0, copy) };
    });
  }

  /** Appends `value` unless an equal item is there, and says whether it did. */
  addIfAbsent(value: E): boolean {
    const copy = steadyCopy(value);
    const isValue = equalTo(copy);
    return this.committed.update(0, (items) =>
      items.some(isValue) ? { result: false } : { result: true, next: [...items, copy] },
    );
  }

  /** Removes the first item that is equal to `value`, and says whether there was one. */
  remove(value: E): boolean {
    const isValue = equalTo(value);
    return this.committed.update(0, (items) => {
      const index = items.findIndex(isValue);
      return index < 0 ? { result: false } : { result: true, next: items.toSpliced(index, 1) };
    });
  }

  /** Removes every item that is equal to `value`, and returns how many. */
  removeAll(value: E): number {
    const isValue = equalTo(value);
    return this.committed.update(0, (items) => {
      const next = items.filter((item) => !isValue(item));
      return next.length === items.length ? { result: 0 } : { result: items.length - next.length, next };
    });
  }

  /** Sorts as `Array.prototype.sort` does, and so by text if there is no `compare`. */
  sort(compare?: Compare<E>): void {
    if (compare !== undefined) checkFunction("compare", compare);
    this.replace((items) => items.toSorted(compare));
  }

  clear(): void {
    this.set([]);
  }

  /** Replaces the whole content. */
  set(values: Iterable<E>): void {
    this.committed.put(0, listOf(values));
  }

  /** Replaces the whole content, and returns what it was. */
  getAndSet(values: Iterable<E>): E[] {
    const next = steadyCopy(listOf(values));
    return this.committed.update(0, (items) => ({ result: [...items], next }));
  }

  /** Replaces the whole content if it is equal to `expected`. False only if it really was not. */
  compareAndSet(expected: Iterable<E>, values: Iterable<E>): boolean {
    return this.cells.atomicCompareAndSet(0, listOf(expected), listOf(values));
  }

  /** One snapshot. */
  toArray(): E[] {
    return [...this.get()];
  }

  toJSON(): E[] {
    return this.toArray();
  }

  /** Iterates over one snapshot. */
  [Symbol.iterator](): IterableIterator<E> {
    return this.get().values();
  }

  protected override snapshot(): readonly E[] {
    return this.get();
  }

  private replace(change: (items: readonly E[]) => E[]): void {
    this.committed.update(0, (items) => ({ result: undefined, next: change(items) }));
  }
}

registerSharedClass("CopyOnWriteArray", CopyOnWriteArray);
