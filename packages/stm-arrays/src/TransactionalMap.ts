import {
  HashProbe,
  type Recipe,
  applyRecipe,
  atomically,
  checkFunction,
  inTransaction,
  registerSharedClass,
} from "@worker-stm/core";
import { commutedBy } from "./commuting.js";
import { steadyCopy } from "./encoding.js";
import { setEntry } from "./filling.js";
import { ADDS_PLAINLY, HashedCollection, IS_PLAIN, SCAN, SLOTS } from "./hashing/HashedCollection.js";
import { storeAlone, storeIn, storeInBody, updateValue, valueAlone, valueIn, valueOf } from "./hashing/entries.js";

/** Whether none of the methods that the others are built on has been overridden. */
function isPlain<K, V>(map: TransactionalMap<K, V>): boolean {
  return map.get === base.get && map.set === base.set && map.has === base.has && map[IS_PLAIN];
}

/** An override may take keys that no cell could hold, so it is given the caller's own. */
function steadyKey<K, V>(map: TransactionalMap<K, V>, key: K): K {
  return isPlain(map) ? steadyCopy(key) : key;
}

/** For a subclass, whose own methods see each step. */
function updateByMethods<K, V>(map: TransactionalMap<K, V>, key: K, recipe: Recipe<V | undefined>): V | undefined {
  return atomically(() => {
    const value = applyRecipe(map.get(key), recipe);
    if (value !== undefined || map.has(key)) map.set(key, value as V);
    return map.get(key);
  });
}

/**
 * A shared `Map` whose keys are equal by value, in no particular order. Each method joins the running
 * transaction, or is atomic, and each iterator is over one snapshot.
 */
export class TransactionalMap<K, V> extends HashedCollection<K> implements Iterable<[K, V]> {
  constructor(entries?: Iterable<readonly [K, V]> | null) {
    super();
    this.fill(entries, setEntry<K, V>);
  }

  /** @internal */
  override get [ADDS_PLAINLY](): boolean {
    return this[IS_PLAIN] && this.set === base.set;
  }

  get(key: K): V | undefined {
    if (!this[IS_PLAIN]) return valueIn(this, this.find, key) as V | undefined;
    const slots = this[SLOTS];
    if (inTransaction()) return valueOf(slots, key) as V | undefined;
    const found = slots.lookUp(key, true);
    if (typeof found !== "symbol") return found as V;
    return found === HashProbe.ABSENT ? undefined : (valueAlone(slots, key) as V | undefined);
  }

  /** Stores copies of the key and the value. */
  set(key: K, value: V): this {
    const slots = this[SLOTS];
    if (!this[IS_PLAIN]) storeIn(this, this.findOrAdd, key, value);
    else if (inTransaction()) storeInBody(slots, key, value);
    else if (!slots.replace(key, value)) storeAlone(slots, key, value);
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
    if (isPlain(this)) return updateValue(this[SLOTS], key, recipe as Recipe<unknown>) as V | undefined;
    return updateByMethods(this, key, recipe);
  }

  /**
   * Like `update`, but if the key is there the recipe is applied at the commit, to the latest value, so that other
   * writers of it do not rerun the body. The recipe may not use this map.
   */
  commute(key: K, recipe: Recipe<V | undefined>): void {
    const apply = commutedBy(this, recipe as Recipe<unknown>);
    atomically(() => {
      const steady = steadyKey(this, key);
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
      const steady = steadyKey(this, key);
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

const { get, set, has } = TransactionalMap.prototype;
const base = { get, set, has };

registerSharedClass("TransactionalMap", TransactionalMap);
