import { type Recipe, applyRecipe, atomically, checkFunction, registerSharedClass } from "@worker-stm/core";
import { encode, steadyCopy } from "./encoding.js";
import { HashedCollection, SCAN } from "./hashing/HashedCollection.js";
import { applyCommuted } from "./commuting.js";

/**
 * A shared `Map` whose keys are equal by value, in no particular order. Each method joins the running
 * transaction, or is atomic, and each iterator is over one snapshot.
 */
export class TransactionalMap<K, V> extends HashedCollection<K> implements Iterable<[K, V]> {
  constructor(entries?: Iterable<readonly [K, V]> | null) {
    super();
    this.fill(entries, (entry, map) => {
      if (typeof entry !== "object" || entry === null) throw new TypeError("Each entry must be a [key, value] pair");
      map.set(entry[0], entry[1]);
    });
  }

  get(key: K): V | undefined {
    return atomically(() => {
      const entry = this.find(key);
      return entry?.segment.valueAt(entry.slot) as V | undefined;
    });
  }

  /** Stores copies of the key and the value. */
  set(key: K, value: V): this {
    atomically(() => {
      const encoded = encode(value);
      const { segment, slot } = this.findOrAdd(key);
      segment.putValue(slot, encoded);
    });
    return this;
  }

  /**
   * Applies an immer recipe and returns the new value. For a missing key the recipe gets `undefined`,
   * and the key is added if it returns something else.
   */
  update<Result extends ReturnType<Recipe<V | undefined>>>(
    key: K,
    recipe: (...draft: Parameters<Recipe<V | undefined>>) => Result,
  ): undefined extends Result ? V | undefined : V;
  /** The general form, which is the one for a subclass to override. */
  update(key: K, recipe: Recipe<V | undefined>): V | undefined;
  update(key: K, recipe: Recipe<V | undefined>): V | undefined {
    return atomically(() => {
      const steady = steadyCopy(key);
      const value = applyRecipe(this.get(steady), recipe);
      if (value !== undefined || this.has(steady)) this.set(steady, value as V);
      return this.get(steady);
    });
  }

  /**
   * Like `update`, but if the key is there the recipe is applied at the commit, to the latest value, so that other
   * writers of it do not rerun the body. The recipe may not use this map.
   */
  commute(key: K, recipe: Recipe<V | undefined>): void {
    checkFunction("recipe", recipe);
    const apply = (value: unknown): ReturnType<typeof applyCommuted> =>
      applyCommuted(this, value, recipe as Recipe<unknown>);
    atomically(() => {
      const steady = steadyCopy(key);
      const entry = this.find(steady);
      if (entry !== undefined) return entry.segment.commuteValue(entry.slot, apply);
      const value = apply(undefined);
      const added = typeof value === "number" ? value : value.decode();
      if (added !== undefined) this.set(steady, added as V);
    });
  }

  /** The key's value, which is `value` if it had none. */
  getOrInsert(key: K, value: V): V {
    return this.getOrInsertComputed(key, () => value);
  }

  /** The key's value, which is computed if it had none. `compute` is part of the transaction. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    checkFunction("compute", compute);
    return atomically(() => {
      const steady = steadyCopy(key);
      if (!this.has(steady)) this.set(steady, compute(key));
      return this.get(steady) as V;
    });
  }

  values(): IterableIterator<V> {
    return this.collect((segment, slot) => segment.valueAt(slot) as V).values();
  }

  entries(): IterableIterator<[K, V]> {
    return this.toJSON().values();
  }

  /**
   * Iterates lazily, in small steps and from a random place. It gives each entry that is there throughout, and may give
   * those that come or go meanwhile, but no key twice.
   */
  scan(): IterableIterator<[K, V]> {
    return this[SCAN]((segment, slot) => [segment.keyAt(slot), segment.valueAt(slot)] as [K, V]);
  }

  forEach(callback: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    checkFunction("callback", callback);
    for (const [key, value] of this) callback.call(thisArg, value, key, this);
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }

  /** The entries, as pairs. */
  toJSON(): [K, V][] {
    return this.collect((segment, slot) => [segment.keyAt(slot), segment.valueAt(slot)] as [K, V]);
  }

  protected override snapshot(): Map<K, V> {
    return new Map(this);
  }
}

registerSharedClass("TransactionalMap", TransactionalMap);
