import {
  type CellContents,
  HeapFullError,
  SharedObject,
  atomically,
  checkIterable,
  equalTo,
  hashValue,
  inTransaction,
} from "@worker-stm/core";
import { steadyCopy } from "../encoding.js";
import { Segment } from "./Segment.js";
import { checkNotCommuting } from "../commuting.js";
import { scan } from "./scanning.js";

// Keys are spread over segments that grow and shrink on their own, so a resize is a small transaction
// that few others notice. Each has its own count, which writers change by `commute` and seldom read.
const SEGMENT_BITS = 5;
const SEGMENTS = 2 ** SEGMENT_BITS;
/** Random for each collection, so that keys chosen to collide in one do not in another. */
const SEED = 0;
const FIRST_SEGMENT = 1;
const FIRST_COUNT = FIRST_SEGMENT + SEGMENTS;

const MIN_CAPACITY = 4;
/** Only a probe this long, or one across half the table, is reason to look at the count. */
const LONG_PROBE = 6;
/** Likewise, after a removal, only this many free slots in a row. */
const LONG_GAP = 12;

/** @internal A symbol, which cannot clash with the members of a user's subclass. */
export const SCAN = Symbol("scan");

const increment = (count: unknown): number => (count as number) + 1;
const decrement = (count: unknown): number => (count as number) - 1;

/** Where a key is, or would go. It is good until the collection is next changed. */
interface Place {
  readonly hash: number;
  readonly shard: number;
  readonly segment: Segment | null;
  readonly slot: number;
}

/** A slot that holds a key. */
export interface Entry {
  readonly segment: Segment;
  readonly slot: number;
}

function isEntry(place: Place): place is Place & Entry {
  return place.segment?.isFilled(place.slot) ?? false;
}

function emptyContents(seed: number): CellContents<unknown> {
  return { length: FIRST_COUNT + SEGMENTS, empty: 0, values: [seed, ...Array<null>(SEGMENTS).fill(null)] };
}

/** What the map and the set have in common: keys that are equal by value, in no particular order. */
export abstract class HashedCollection<K> extends SharedObject {
  protected constructor() {
    super(emptyContents(Math.floor(Math.random() * 2 ** 32)));
  }

  /**
   * For a constructor: a collection that cannot be filled is not left behind. Its first contents must outlast a
   * rollback, as an array's do, so inside a transaction `add` fills a draft, which is then copied.
   */
  protected fill<Item>(items: Iterable<Item> | null | undefined, add: (item: Item, target: this) => void): void {
    if (items === undefined || items === null) return;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- It is this or a draft of it.
    let target = this;
    try {
      checkIterable("values", items);
      if (inTransaction()) target = SharedObject.create<this>(this.constructor, emptyContents(this.seed));
      // One at a time, as `Map` does: an iterator may yield one object again and again.
      for (const item of items) add(item, target);
      if (target !== this) this.startAs(target);
    } catch (error) {
      this.dispose();
      throw error;
    } finally {
      if (target !== this) target.dispose();
    }
  }

  private startAs(draft: this): void {
    for (let shard = 0; shard < SEGMENTS; shard++) {
      const segment = draft.segment(shard)?.copied();
      if (segment === undefined) continue;
      try {
        this.committed.put(FIRST_SEGMENT + shard, segment);
      } finally {
        segment.dispose();
      }
      this.committed.put(FIRST_COUNT + shard, draft.count(shard));
    }
  }

  private get seed(): number {
    return this.cells.atomicGet(SEED) as number;
  }

  private segment(shard: number): Segment | null {
    checkNotCommuting(this);
    return this.cells.part(FIRST_SEGMENT + shard) as Segment | null;
  }

  private count(shard: number): number {
    checkNotCommuting(this);
    return this.cells.get(FIRST_COUNT + shard) as number;
  }

  private locate(key: K): Place {
    // 30 bits, so that it stays a small integer. The top ones pick the segment.
    const hash = hashValue(key, this.seed) >>> 2;
    const isKey = equalTo(key);
    const shard = hash >>> (30 - SEGMENT_BITS);
    const segment = this.segment(shard);
    return { hash, shard, segment, slot: segment?.probe(hash, isKey) ?? -1 };
  }

  private withRoom({ hash, shard, segment, slot }: Place): Entry {
    if (segment !== null && slot >= 0) {
      const isShort = segment.distance(hash, slot) < Math.min(LONG_PROBE, segment.capacity / 2);
      if (isShort || this.count(shard) < segment.capacity / 2) return { segment, slot };
    }
    const bigger = segment?.resized(segment.capacity * 2) ?? new Segment(MIN_CAPACITY);
    this.cells.setPart(FIRST_SEGMENT + shard, bigger);
    return { segment: bigger, slot: bigger.probe(hash) };
  }

  private shrinkIfSparse({ shard, segment, slot }: Place & Entry): void {
    if (!segment.isFreeFrom(slot, LONG_GAP)) return;
    const count = this.count(shard);
    if (count >= segment.capacity / 8) return;
    try {
      atomically(() => {
        this.cells.setPart(FIRST_SEGMENT + shard, count === 0 ? null : segment.resized(segment.capacity / 2));
      });
    } catch (error) {
      // Removing keys is how a full heap is relieved, so it must not need room.
      if (!(error instanceof HeapFullError)) throw error;
    }
  }

  /** Inside a transaction: the key's entry, if it has one. */
  protected find(key: K): Entry | undefined {
    const place = this.locate(key);
    return isEntry(place) ? place : undefined;
  }

  /** Inside a transaction: the key's entry, which is added if need be. */
  protected findOrAdd(given: K): Entry {
    const key = steadyCopy(given);
    const place = this.locate(key);
    if (isEntry(place)) return place;
    const entry = this.withRoom(place);
    entry.segment.putKey(entry.slot, place.hash, key);
    this.cells.commute(FIRST_COUNT + place.shard, increment);
    return entry;
  }

  /** What `read` gives for each entry, from one snapshot. */
  protected collect<T>(read: (segment: Segment, slot: number) => T): T[] {
    return atomically(() => {
      const results: T[] = [];
      for (let shard = 0; shard < SEGMENTS; shard++) {
        const segment = this.segment(shard);
        for (let slot = 0; segment !== null && slot < segment.capacity; slot++) {
          if (segment.isFilled(slot)) results.push(read(segment, slot));
        }
      }
      return results;
    });
  }

  /** @internal What `read` gives for each entry, a few entries to a transaction. */
  [SCAN]<T>(read: (segment: Segment, slot: number) => T): IterableIterator<T> {
    return scan(SEGMENTS, (shard) => this.segment(shard), read);
  }

  get size(): number {
    return atomically(() => {
      let size = 0;
      for (let shard = 0; shard < SEGMENTS; shard++) size += this.count(shard);
      return size;
    });
  }

  has(key: K): boolean {
    return atomically(() => this.find(key) !== undefined);
  }

  /** Returns whether the key was there. */
  delete(key: K): boolean {
    return atomically(() => {
      const place = this.locate(key);
      if (!isEntry(place)) return false;
      place.segment.remove(place.slot);
      this.cells.commute(FIRST_COUNT + place.shard, decrement);
      this.shrinkIfSparse(place);
      return true;
    });
  }

  /** Removes every key and frees their memory. */
  clear(): void {
    checkNotCommuting(this);
    atomically(() => {
      for (let shard = 0; shard < SEGMENTS; shard++) {
        this.cells.setPart(FIRST_SEGMENT + shard, null);
        this.cells.set(FIRST_COUNT + shard, 0);
      }
    });
  }

  /** Iterates over one snapshot. */
  keys(): IterableIterator<K> {
    return this.collect((segment, slot) => segment.keyAt(slot) as K).values();
  }

  protected override describeCell(index: number): string {
    return index >= FIRST_COUNT ? "size" : "capacity";
  }
}
