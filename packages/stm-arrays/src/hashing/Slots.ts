import { type Cells, HashProbe, HeapFullError, atomically } from "@worker-stm/core";
import { checkNotCommuting } from "../commuting.js";
import { Directory, Shard } from "./Directory.js";
import { Segment, type SlotCells } from "./Segment.js";

// The collection's own cells. The first three are where a `HashProbe` looks.
export const DIRECTORY = 0;
export const ONLY_SEGMENT = 1;
export const ONLY_COUNT = 2;
/** Random for each collection, so that keys chosen to collide in one do not in another. */
export const SEED = 3;

const NO_ROOM = -(2 ** 30);
const MIN_CAPACITY = 4;
const LARGEST_ONLY_SEGMENT = 16;
/** Only a probe this long, or one across half the table, is reason to look at the count. */
const LONG_PROBE = 6;
/** Likewise, after a removal, only this many free slots in a row. */
const LONG_GAP = 12;

/** Rises whenever this thread adds or removes a key in any collection, as a slot found earlier may then be another's. */
export const moves = { count: 0 };

const increment = (count: unknown): number => (count as number) + 1;
const decrement = (count: unknown): number => (count as number) - 1;

/**
 * One thread's way to a hashed collection's entries. Its methods are called in a transaction, which `isAlone` if it does
 * nothing else. After `find` or `findOrAdd`, `segment` is the one that has the slot.
 */
export class Slots extends HashProbe<Segment> {
  readonly #only: Shard;

  constructor(
    private readonly collection: object,
    readonly cells: Cells,
    private readonly width: SlotCells,
  ) {
    super(cells, width, cells.atomicGet(SEED) as number);
    this.#only = new Shard(cells, ONLY_SEGMENT, ONLY_COUNT);
  }

  get segment(): Segment {
    return this.table as Segment;
  }

  get directory(): Directory | null {
    checkNotCommuting(this.collection);
    return this.cells.part(DIRECTORY) as Directory | null;
  }

  shard(number: number): Shard {
    return this.directory?.shard(number) ?? this.#only;
  }

  get shards(): Shard[] {
    return this.directory?.shards ?? [this.#only];
  }

  /** The key's slot, or a negative number for `insert`. */
  slotOf(key: unknown): number {
    checkNotCommuting(this.collection);
    return this.find(key) ?? NO_ROOM;
  }

  /** The key, which must have no getters, is added if need be. */
  findOrAdd(key: unknown, isAlone: boolean): number {
    const slot = this.slotOf(key);
    return slot >= 0 ? slot : this.insert(slot, key, null, isAlone);
  }

  /** For a key that `slotOf` has just missed, and an encoded value. Returns the slot. */
  insert(missed: number, key: unknown, value: unknown, isAlone: boolean): number {
    moves.count++;
    const { hash } = this;
    let segment = this.table;
    let slot = ~missed;
    if (segment === null || missed === NO_ROOM || this.#isCrowded(segment, segment.distance(hash, slot))) {
      const shard = this.#foundShard;
      if (shard === this.#only && segment?.capacity === LARGEST_ONLY_SEGMENT) {
        this.#spread(segment);
        return this.insert(this.slotOf(key), key, value, isAlone);
      }
      segment = shard.segment = segment?.resized(segment.capacity * 2) ?? new Segment(MIN_CAPACITY, this.width);
      slot = segment.freeSlotFor(hash);
      this.table = segment;
    }
    if (!this.add(slot, key, value, isAlone)) {
      segment.putKey(slot, hash, key);
      if (this.width === 3) segment.putValue(slot, value);
      if (isAlone) this.#foundShard.count++;
    }
    if (!isAlone) this.#countLater(increment);
    return slot;
  }

  get #foundShard(): Shard {
    return this.shard(HashProbe.tableOf(this.hash));
  }

  #isCrowded({ capacity }: Segment, distance: number): boolean {
    return distance >= Math.min(LONG_PROBE, capacity / 2) && this.#foundShard.count >= capacity / 2;
  }

  /** A body of the user's must not be rerun for the count's sake. A lone step is cheaper to rerun than to defer. */
  #countLater(change: (count: unknown) => number): void {
    const { cells, countCell } = this.#foundShard;
    cells.commute(countCell, change);
  }

  /** Moves the only segment's entries to a directory. */
  #spread(only: Segment): void {
    const directory = new Directory();
    this.cells.setPart(DIRECTORY, directory);
    for (let slot = 0; slot < only.capacity; slot++) {
      const hash = only.hashAt(slot);
      if (hash === null) continue;
      const shard = directory.shard(HashProbe.tableOf(hash));
      let segment = shard.segment ?? (shard.segment = new Segment(MIN_CAPACITY, this.width));
      if (shard.count === segment.capacity) segment = shard.segment = segment.resized(segment.capacity * 2);
      segment.copySlot(segment.freeSlotFor(hash), only, slot);
      shard.count++;
    }
    this.#only.segment = null;
    this.#only.count = 0;
  }

  /** Returns whether the key was there. */
  delete(key: unknown, isAlone: boolean): boolean {
    const slot = this.slotOf(key);
    if (slot < 0) return false;
    moves.count++;
    const { segment } = this;
    let count = this.remove(slot, isAlone);
    if (count === undefined) {
      segment.remove(slot);
      count = isAlone ? --this.#foundShard.count : 0;
    }
    if (!isAlone) {
      this.#countLater(decrement);
      count = segment.isFreeFrom(slot, LONG_GAP) ? this.#foundShard.count : Infinity;
    }
    if (count < segment.capacity / 8) this.#shrink(segment);
    return true;
  }

  #shrink(segment: Segment): void {
    const shard = this.#foundShard;
    const number = HashProbe.tableOf(this.hash);
    try {
      atomically(() => {
        const isEmpty = shard.count === 0;
        shard.segment = isEmpty ? null : segment.resized(segment.capacity / 2);
        if (isEmpty && this.directory?.isEmptyAfter(number)) this.cells.setPart(DIRECTORY, null);
      });
    } catch (error) {
      // Removing keys is how a full heap is relieved, so it must not need room.
      if (!(error instanceof HeapFullError)) throw error;
    }
  }

  clear(): void {
    moves.count++;
    // Deferred updates of the counts come first.
    for (const shard of this.shards) shard.count = 0;
    this.#only.segment = null;
    this.cells.setPart(DIRECTORY, null);
  }
}
