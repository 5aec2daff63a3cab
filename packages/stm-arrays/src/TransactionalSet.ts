import { atomically, checkFunction, equalTo, hashValue, registerSharedClass } from "@worker-stm/core";
import { HashedCollection } from "./hashing/HashedCollection.js";

/** A `Set`, a `Map`, or one of their transactional kin. */
export interface SetLike<E> {
  keys(): Iterable<E>;
}

/** The members of two sets, sorted by which has them. */
interface Overlap<E> {
  ours: E[];
  both: E[];
  theirs: E[];
}

function overlapOf<E>(set: TransactionalSet<E>, other: SetLike<E>): Overlap<E> {
  checkFunction("other.keys", (other as Partial<SetLike<E>> | undefined)?.keys);
  const [members, others] = atomically(() => [[...set], [...other.keys()]]);
  // Sorted here by hash, so that a plain `Set` is compared by value too.
  const byHash = new Map<number, { member: E; side: keyof Overlap<E> }[]>();
  function note(member: E, side: "ours" | "theirs"): void {
    const hash = hashValue(member);
    const bucket = byHash.get(hash) ?? [];
    byHash.set(hash, bucket);
    const twin = bucket.find((noted) => equalTo(member)(noted.member));
    if (twin === undefined) bucket.push({ member, side });
    else if (twin.side === "ours") twin.side = "both";
  }
  for (const member of members) note(member, "ours");
  for (const member of others) note(member, "theirs");

  const overlap: Overlap<E> = { ours: [], both: [], theirs: [] };
  for (const { member, side } of [...byHash.values()].flat()) overlap[side].push(member);
  return overlap;
}

/**
 * A shared `Set` whose members are equal by value, in no particular order. Each method joins the
 * running transaction, or is atomic. Iterators are over one snapshot, and set operations give a plain `Set`.
 */
export class TransactionalSet<E> extends HashedCollection<E> implements Iterable<E> {
  constructor(values?: Iterable<E> | null) {
    super();
    this.fill(values, (value, set) => set.add(value));
  }

  /** Stores a copy of `value`. */
  add(value: E): this {
    atomically(() => this.findOrAdd(value));
    return this;
  }

  values(): IterableIterator<E> {
    return this.keys();
  }

  entries(): IterableIterator<[E, E]> {
    return Array.from(this, (value): [E, E] => [value, value]).values();
  }

  forEach(callback: (value: E, again: E, set: this) => void, thisArg?: unknown): void {
    checkFunction("callback", callback);
    for (const value of this) callback.call(thisArg, value, value, this);
  }

  union(other: SetLike<E>): Set<E> {
    const { ours, both, theirs } = overlapOf(this, other);
    return new Set([...ours, ...both, ...theirs]);
  }

  intersection(other: SetLike<E>): Set<E> {
    return new Set(overlapOf(this, other).both);
  }

  difference(other: SetLike<E>): Set<E> {
    return new Set(overlapOf(this, other).ours);
  }

  symmetricDifference(other: SetLike<E>): Set<E> {
    const { ours, theirs } = overlapOf(this, other);
    return new Set([...ours, ...theirs]);
  }

  isSubsetOf(other: SetLike<E>): boolean {
    return overlapOf(this, other).ours.length === 0;
  }

  isSupersetOf(other: SetLike<E>): boolean {
    return overlapOf(this, other).theirs.length === 0;
  }

  isDisjointFrom(other: SetLike<E>): boolean {
    return overlapOf(this, other).both.length === 0;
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

registerSharedClass("TransactionalSet", TransactionalSet);
