import {
  type Frozen,
  type Recipe,
  applyRecipe,
  atomically,
  checkFunction,
  inTransaction,
  registerSharedClass,
} from "@worker-stm/core";
import { commutedBy } from "./commuting.js";
import { encode } from "./encoding.js";
import { setEntry } from "./filling.js";
import type { Leaf } from "./sorted/Leaf.js";
import { SortedCollection } from "./sorted/SortedCollection.js";
import { type Sortable, type SortedKey, decodeKey, encodeKey } from "./sorted/keys.js";
import { type Bound, type Query, type SortedRange, boundAt, queryFor } from "./sorted/ranges.js";
import { type StoredKey, rankOf } from "./sorted/ranks.js";

type Entry<K, V> = [Frozen<K>, Frozen<V>];
/** A key or value as it was given, or as it came back. */
type Given<T> = T | Frozen<T>;
/** A key to compare others with. For a tuple it may be only the first items, which sort before all that they start. */
type Limit<K> = Given<K> | Starts<K>;
type Starts<K> = K extends readonly [...infer Start, unknown] ? Readonly<Start> | Starts<Start> : never;

/** The entries that one step of `scan` reads. */
const SCAN_STEP = 16;
const ALL: Query = { low: undefined, high: undefined, reverse: false, limit: Infinity };
const ABSENT = Symbol("absent");

const firstFrom = (low?: Bound): Query => ({ low, high: undefined, reverse: false, limit: 1 });
const lastUpTo = (high?: Bound): Query => ({ low: undefined, high, reverse: true, limit: 1 });
const entryAt = <K, V>(leaf: Leaf, slot: number): Entry<K, V> =>
  [decodeKey(leaf.keyAt(slot)), leaf.valueAt(slot)] as Entry<K, V>;

/** A body that only reads has nothing to undo, so it is spared a nested transaction. */
const reading = <T>(body: () => T): T => (inTransaction() ? body() : atomically<T>(body));

/**
 * A shared `Map` in the order of its keys, which are equal by value. Each method joins the running transaction, or
 * is atomic, and each iterator but `scan` is over one snapshot.
 */
export class TransactionalSortedMap<K extends Sortable = SortedKey, V = unknown>
  extends SortedCollection
  implements Iterable<Entry<K, V>>
{
  constructor(entries?: Iterable<readonly [K, V]> | null) {
    super();
    if (entries === undefined || entries === null) return;
    this.fill(entries, setEntry<K, V>);
  }

  private valueFor<Absent>(key: StoredKey, absent: Absent): Frozen<V> | Absent {
    const place = this.find(rankOf(key));
    return place === undefined ? absent : (place.leaf.valueAt(place.slot) as Frozen<V>);
  }

  private contains(key: StoredKey): boolean {
    return this.find(rankOf(key)) !== undefined;
  }

  get(key: Given<K>): Frozen<V> | undefined {
    return reading(() => this.valueFor(encodeKey(key), undefined));
  }

  has(key: Given<K>): boolean {
    return reading(() => this.contains(encodeKey(key)));
  }

  /** Stores copies of the key and the value. */
  set(key: Given<K>, value: Given<V>): this {
    atomically(() => this.put(encodeKey(key), encode(value)));
    return this;
  }

  /** Returns whether the key was there. */
  delete(key: Given<K>): boolean {
    return atomically(() => {
      const rank = rankOf(encodeKey(key));
      const place = this.find(rank);
      if (place !== undefined) this.remove(place, rank);
      return place !== undefined;
    });
  }

  /**
   * Applies an immer recipe and returns the new value. For a missing key the recipe gets `undefined`,
   * and the key is added if it returns something else.
   */
  update<Result extends ReturnType<Recipe<V | undefined>>>(
    key: Given<K>,
    recipe: (...draft: Parameters<Recipe<V | undefined>>) => Result,
  ): undefined extends Result ? Frozen<V> | undefined : Frozen<V>;
  /** The general form, which is the one for a subclass to override. */
  update(key: Given<K>, recipe: Recipe<V | undefined>): Frozen<V> | undefined;
  update(key: Given<K>, recipe: Recipe<V | undefined>): Frozen<V> | undefined {
    return atomically(() => {
      const stored = encodeKey(key);
      const value = applyRecipe(this.valueFor(stored, undefined) as V | undefined, recipe);
      if (value !== undefined || this.contains(stored)) this.put(stored, encode(value));
      return this.valueFor(stored, undefined);
    });
  }

  /**
   * Like `update`, but a key that is there gets the recipe at the commit, on its latest value, unless the transaction
   * uses or moves the entry first. The recipe may not use this map.
   */
  commute(key: Given<K>, recipe: Recipe<V | undefined>): void {
    const apply = commutedBy(this, recipe as Recipe<unknown>);
    atomically(() => {
      const stored = encodeKey(key);
      const place = this.find(rankOf(stored));
      if (place !== undefined) return place.leaf.commuteValue(place.slot, apply);
      const value = apply(undefined);
      if (typeof value === "number" || value.decode() !== undefined) this.put(stored, value);
    });
  }

  /** The key's value, which is `value` if it had none. */
  getOrInsert(key: Given<K>, value: Given<V>): Frozen<V> {
    return this.getOrInsertComputed(key, () => value);
  }

  /** The key's value, which is computed if it had none. `compute` is part of the transaction. */
  getOrInsertComputed(key: Given<K>, compute: (key: Frozen<K>) => Given<V>): Frozen<V> {
    checkFunction("compute", compute);
    return atomically(() => {
      const stored = encodeKey(key);
      const value = this.valueFor(stored, ABSENT);
      if (value !== ABSENT) return value;
      this.put(stored, encode(compute(key as Frozen<K>)));
      return this.valueFor(stored, undefined);
    }) as Frozen<V>;
  }

  private only(query: () => Query): Entry<K, V> | undefined {
    return reading(() => this.collect(query(), entryAt<K, V>)[0]);
  }

  /** The entry with the least key. */
  first(): Entry<K, V> | undefined {
    return this.only(firstFrom);
  }

  /** The entry with the greatest key. */
  last(): Entry<K, V> | undefined {
    return this.only(lastUpTo);
  }

  /** The entry with the greatest key that is not above `key`. */
  floor(key: Limit<K>): Entry<K, V> | undefined {
    return this.only(() => lastUpTo(boundAt(key, true)));
  }

  /** The entry with the least key that is not below `key`. */
  ceiling(key: Limit<K>): Entry<K, V> | undefined {
    return this.only(() => firstFrom(boundAt(key, true)));
  }

  /** The entry with the greatest key below `key`. */
  lower(key: Limit<K>): Entry<K, V> | undefined {
    return this.only(() => lastUpTo(boundAt(key, false)));
  }

  /** The entry with the least key above `key`. */
  higher(key: Limit<K>): Entry<K, V> | undefined {
    return this.only(() => firstFrom(boundAt(key, false)));
  }

  private poll(query: Query): Entry<K, V> | undefined {
    return atomically(() => {
      const [found] = this.collect(query, (leaf, slot) => ({ leaf, slot }));
      if (found === undefined) return undefined;
      const { leaf, slot } = found;
      const key = leaf.keyAt(slot);
      const entry = [decodeKey(key), leaf.valueAt(slot)] as Entry<K, V>;
      this.remove(found, rankOf(key));
      return entry;
    });
  }

  /** Removes and returns the entry with the least key. */
  pollFirst(): Entry<K, V> | undefined {
    return this.poll(firstFrom());
  }

  /** Removes and returns the entry with the greatest key. */
  pollLast(): Entry<K, V> | undefined {
    return this.poll(lastUpTo());
  }

  /** The entries between two bounds, from one snapshot. It reads no other values. */
  range(range: SortedRange<Limit<K>> = {}): Entry<K, V>[] {
    return reading(() => this.collect(queryFor(range), entryAt<K, V>));
  }

  /**
   * Iterates in order, reading a few entries at a time, and so not from one snapshot. It gives no key twice, and
   * every key that is there throughout.
   */
  *scan(): IterableIterator<Entry<K, V>> {
    for (let low: Bound | undefined; ;) {
      const query = { ...ALL, low, limit: SCAN_STEP };
      const step = reading(() => this.collect(query, (leaf, slot) => [leaf.keyAt(slot), leaf.valueAt(slot)] as const));
      for (const [key, value] of step) yield [decodeKey(key), value] as Entry<K, V>;
      if (step.length < SCAN_STEP) return;
      low = { rank: rankOf(step[SCAN_STEP - 1][0]), isIncluded: false };
    }
  }

  keys(): IterableIterator<Frozen<K>> {
    return reading(() => this.collect(ALL, (leaf, slot) => decodeKey(leaf.keyAt(slot)) as Frozen<K>)).values();
  }

  values(): IterableIterator<Frozen<V>> {
    return reading(() => this.collect(ALL, (leaf, slot) => leaf.valueAt(slot) as Frozen<V>)).values();
  }

  entries(): IterableIterator<Entry<K, V>> {
    return this.range().values();
  }

  forEach(callback: (value: Frozen<V>, key: Frozen<K>, map: this) => void, thisArg?: unknown): void {
    checkFunction("callback", callback);
    for (const [key, value] of this.range()) callback.call(thisArg, value, key, this);
  }

  [Symbol.iterator](): IterableIterator<Entry<K, V>> {
    return this.entries();
  }

  /** The entries, as pairs. */
  toJSON(): Entry<K, V>[] {
    return this.range();
  }

  protected override snapshot(): Map<Frozen<K>, Frozen<V>> {
    return new Map(this.range());
  }
}

registerSharedClass("TransactionalSortedMap", TransactionalSortedMap);
