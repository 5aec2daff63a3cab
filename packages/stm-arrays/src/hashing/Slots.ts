import { type Cells, HashProbe, HeapFullError, atomically } from "@worker-stm/core";
import { checkNotCommuting } from "../commuting.js";
import { Directory, Shard } from "./Directory.js";
import { Segment, type SlotCells } from "./Segment.js";

// The collection's own cells. The first two are where a `HashProbe` looks.
export const DIRECTORY = 0;
export const ONLY_SEGMENT = 1;
export const ONLY_COUNT = 2;
/** Random for each collection, so that keys chosen to collide in one do not in another. */
export const SEED = 3;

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

  /** The key's slot, or a negative number. */
  slotOf(key: unknown): number {
    checkNotCommuting(this.collection);
    return this.find(key) ?? -1;
  }

  /** The key, which must have no getters, is added if need be. */
  findOrAdd(key: unknown, isAlone: boolean): number {
    checkNotCommuting(this.collection);
    const found = this.find(key);
    return found !== undefined && found >= 0 ? found : this.#add(key, found === undefined ? -1 : ~found, isAlone);
  }

  #add(key: unknown, free: number, isAlone: boolean): number {
    moves.count++;
    const { hash } = this;
    const shard = this.shard(HashProbe.tableOf(hash));
    let segment = this.table;
    let slot = free;
    if (segment === null || slot < 0 || this.#isCrowded(shard, segment, segment.distance(hash, slot))) {
      if (shard === this.#only && segment?.capacity === LARGEST_ONLY_SEGMENT) {
        this.#spread(segment);
        return this.findOrAdd(key, isAlone);
      }
      segment = shard.segment = segment?.resized(segment.capacity * 2) ?? new Segment(MIN_CAPACITY, this.width);
      slot = segment.freeSlotFor(hash);
    }
    segment.putKey(slot, hash, key);
    this.#count(shard, 1, isAlone);
    this.table = segment;
    return slot;
  }

  #isCrowded(shard: Shard, { capacity }: Segment, distance: number): boolean {
    return distance >= Math.min(LONG_PROBE, capacity / 2) && shard.count >= capacity / 2;
  }

  /** A body of the user's must not be rerun for the count's sake. A lone step is cheaper to rerun than to defer. */
  #count(shard: Shard, change: 1 | -1, isAlone: boolean): void {
    if (isAlone) shard.count += change;
    else shard.cells.commute(shard.countCell, change === 1 ? increment : decrement);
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
  remove(key: unknown, isAlone: boolean): boolean {
    const slot = this.slotOf(key);
    if (slot < 0) return false;
    moves.count++;
    const { segment } = this;
    const number = HashProbe.tableOf(this.hash);
    const shard = this.shard(number);
    segment.remove(slot);
    this.#count(shard, -1, isAlone);
    const isWorthCounting = isAlone || segment.isFreeFrom(slot, LONG_GAP);
    if (isWorthCounting && shard.count < segment.capacity / 8) this.#shrink(shard, number, segment);
    return true;
  }

  #shrink(shard: Shard, number: number, segment: Segment): void {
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
