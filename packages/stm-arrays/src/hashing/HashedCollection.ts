import { type CellContents, HashProbe, SharedObject, atomically, inTransaction } from "@worker-stm/core";
import { checkNotCommuting } from "../commuting.js";
import { steadyCopy } from "../encoding.js";
import { type Drafting, fill } from "../filling.js";
import type { Segment, SlotCells } from "./Segment.js";
import { DIRECTORY, ONLY_COUNT, ONLY_SEGMENT, SEED, Slots } from "./Slots.js";
import { scan } from "./scanning.js";

// Symbols, which cannot clash with the members of a user's subclass.

/** @internal */
export const SCAN = Symbol("scan");
/** @internal */
export const SLOTS = Symbol("slots");
/** @internal */
export const SLOT_CELLS = Symbol("slotCells");
/** @internal */
export const IS_PLAIN = Symbol("isPlain");
/** @internal */
export const ADDS_PLAINLY = Symbol("addsPlainly");
const START_AS = Symbol("startAs");

/** A slot that holds a key. */
export interface Entry {
  readonly segment: Segment;
  readonly slot: number;
}

function emptyContents(seed: number): CellContents<unknown> {
  return { length: SEED + 1, values: [null, null, 0, seed] };
}

/** What the map and the set have in common: keys that are equal by value, in no particular order. */
export abstract class HashedCollection<K> extends SharedObject {
  protected constructor() {
    super(emptyContents((Math.random() * 2 ** 32) | 0));
  }

  /** @internal */
  get [SLOT_CELLS](): SlotCells {
    return 3;
  }

  /** @internal Made on first use, as a wrapper in another thread runs no constructor. It then stands in front of this. */
  get [SLOTS](): Slots {
    const value = new Slots(this, this.cells, this[SLOT_CELLS]);
    Reflect.defineProperty(this, SLOTS, { value });
    return value;
  }

  /** @internal False if a subclass has its own way to find keys, which every call must then take. */
  get [IS_PLAIN](): boolean {
    return this.find === base.find && this.findOrAdd === base.findOrAdd;
  }

  /** @internal False if a subclass's code takes part in adding, and so must be given the collection itself. */
  get [ADDS_PLAINLY](): boolean {
    return this[IS_PLAIN];
  }

  /** For a constructor: a collection that cannot be filled is not left behind. */
  protected fill<Item>(items: Iterable<Item> | null | undefined, add: (item: Item, target: this) => void): void {
    if (items === undefined || items === null) return;
    const drafting: Drafting<this> = {
      makeDraft: () => SharedObject.create<this>(this.constructor, emptyContents(this.cells.atomicGet(SEED) as number)),
      startAs: (draft) => this[START_AS](draft),
    };
    fill(this, items, add, inTransaction() && this[ADDS_PLAINLY] ? drafting : undefined);
  }

  /** @internal */
  [START_AS](draft: this): void {
    const slots = draft[SLOTS];
    const { directory } = slots;
    const copy = (directory ?? slots.shard(0).segment)?.copied();
    if (copy === undefined) return;
    try {
      this.committed.put(directory === null ? ONLY_SEGMENT : DIRECTORY, copy);
    } finally {
      copy.dispose();
    }
    if (directory === null) this.committed.put(ONLY_COUNT, slots.shard(0).count);
  }

  /** Inside a transaction: the key's entry, if it has one. */
  protected find(key: K): Entry | undefined {
    const slots = this[SLOTS];
    const slot = slots.slotOf(key);
    return slot < 0 ? undefined : { segment: slots.segment, slot };
  }

  /** Inside a transaction: the key's entry, which is added if need be. */
  protected findOrAdd(key: K): Entry {
    const slots = this[SLOTS];
    const slot = slots.findOrAdd(steadyCopy(key), false);
    return { segment: slots.segment, slot };
  }

  /** What `read` gives for each entry, from one snapshot. */
  protected collect<T>(read: (segment: Segment, slot: number) => T): T[] {
    return atomically(() => {
      const results: T[] = [];
      for (const { segment } of this[SLOTS].shards) {
        for (let slot = 0; segment !== null && slot < segment.capacity; slot++) {
          if (segment.isFilled(slot)) results.push(read(segment, slot));
        }
      }
      return results;
    });
  }

  /** @internal What `read` gives for each entry, a few entries to a transaction. */
  [SCAN]<T>(read: (segment: Segment, slot: number) => T): IterableIterator<T> {
    return scan((shard) => this[SLOTS].shard(shard).segment, read);
  }

  get size(): number {
    return atomically(() => this[SLOTS].shards.reduce((size, { count }) => size + count, 0));
  }

  has(key: K): boolean {
    if (this[IS_PLAIN]) {
      const slots = this[SLOTS];
      if (inTransaction()) return slots.slotOf(key) >= 0;
      const found = slots.lookUp(key, false);
      if (found !== HashProbe.UNSURE) return found === true;
    }
    return atomically(() => this.find(key) !== undefined);
  }

  /** Returns whether the key was there. */
  delete(key: K): boolean {
    const slots = this[SLOTS];
    const isAlone = !inTransaction();
    return atomically(() => slots.delete(key, isAlone));
  }

  /** Removes every key and frees their memory. */
  clear(): void {
    checkNotCommuting(this);
    atomically(() => this[SLOTS].clear());
  }

  /** Iterates over one snapshot. */
  keys(): IterableIterator<K> {
    return this.collect((segment, slot) => segment.keyAt(slot) as K).values();
  }

  protected override describeCell(index: number): string {
    return index === ONLY_COUNT ? "size" : "capacity";
  }
}

/** The methods as they are here, whatever is later put in their place. */
const base = { find: HashedCollection.prototype["find"], findOrAdd: HashedCollection.prototype["findOrAdd"] };
