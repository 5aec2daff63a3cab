import { atomically, checkFunction, inTransaction, registerSharedClass } from "@worker-stm/core";
import { steadyCopy } from "./encoding.js";
import { ADDS_PLAINLY, HashedCollection, IS_PLAIN, SCAN, SLOTS, SLOT_CELLS } from "./hashing/HashedCollection.js";
import type { SlotCells } from "./hashing/Segment.js";
import { type Operand, divide, overlapOf } from "./hashing/algebra.js";

/**
 * A shared `Set` whose members are equal by value, in no particular order. Each method joins the
 * running transaction, or is atomic. Iterators are over one snapshot, and set operations give a plain `Set`.
 */
export class TransactionalSet<E> extends HashedCollection<E> implements Iterable<E> {
  constructor(values?: Iterable<E> | null) {
    super();
    this.fill(values, (value, set) => set.add(value));
  }

  /** @internal */
  override get [SLOT_CELLS](): SlotCells {
    return 2;
  }

  /** @internal */
  override get [ADDS_PLAINLY](): boolean {
    return this[IS_PLAIN] && this.add === baseAdd;
  }

  /** Stores a copy of `value`. */
  add(value: E): this {
    const isAlone = !inTransaction();
    if (this[IS_PLAIN]) atomically(() => this[SLOTS].findOrAdd(steadyCopy(value), isAlone));
    else atomically(() => this.findOrAdd(value));
    return this;
  }

  values(): IterableIterator<E> {
    return this.keys();
  }

  entries(): IterableIterator<[E, E]> {
    return Array.from(this, (value): [E, E] => [value, value]).values();
  }

  /** Iterates lazily, in small steps, as a map's `scan` does. */
  scan(): IterableIterator<E> {
    return this[SCAN]((segment, slot) => segment.keyAt(slot) as E);
  }

  forEach(callback: (value: E, again: E, set: this) => void, thisArg?: unknown): void {
    checkFunction("callback", callback);
    for (const value of this) callback.call(thisArg, value, value, this);
  }

  union(other: Operand<E>): Set<E> {
    const { ours, both, theirs } = overlapOf(this, other);
    return new Set([...ours, ...both, ...theirs]);
  }

  intersection(other: Operand<E>): Set<E> {
    return new Set(divide(this, other).both);
  }

  difference(other: Operand<E>): Set<E> {
    return new Set(divide(this, other).ours);
  }

  symmetricDifference(other: Operand<E>): Set<E> {
    const { ours, theirs } = overlapOf(this, other);
    return new Set([...ours, ...theirs]);
  }

  isSubsetOf(other: Operand<E>): boolean {
    return divide(this, other).ours.length === 0;
  }

  isSupersetOf(other: Operand<E>): boolean {
    return !divide(this, other).hasMore;
  }

  isDisjointFrom(other: Operand<E>): boolean {
    return divide(this, other).both.length === 0;
  }

  [Symbol.iterator](): IterableIterator<E> {
    return this.keys();
  }

  toJSON(): E[] {
    return [...this];
  }

  protected override snapshot(): E[] {
    return [...this];
  }
}

const baseAdd = TransactionalSet.prototype.add;

registerSharedClass("TransactionalSet", TransactionalSet);
