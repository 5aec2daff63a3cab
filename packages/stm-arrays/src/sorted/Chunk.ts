import { SharedObject, registerSharedClass } from "@worker-stm/core";
import { CEILING, FLOOR, LEAF_CELLS, Leaf, keyCellFor } from "./Leaf.js";
import { decodeKey } from "./keys.js";
import type { Rank, StoredKey } from "./ranks.js";

/** How many leaves are in use. */
const USED = 0;
/** The head of the list of free leaves. */
const FIRST_FREE = 1;
/** Where the search for a leaf to move out goes on. */
const CURSOR = 2;
const FIRST_LEAF = 3;

/** The most leaves that one such search looks at, which keeps a removal's log short. */
const LONGEST_SEARCH = 16;

const baseOf = (place: number): number => FIRST_LEAF + place * LEAF_CELLS;

/**
 * Room for a fixed number of leaves, which are known by their place in it. A free leaf has no floor, and its ceiling
 * is the next free place, or null for the one after its own. Its methods are called inside a transaction.
 */
export class Chunk extends SharedObject {
  constructor(capacity: number) {
    super({ length: baseOf(capacity), values: [0, 0, 0] });
  }

  private get capacity(): number {
    return (this.cells.length - FIRST_LEAF) / LEAF_CELLS;
  }

  get isHeld(): boolean {
    return this.cells.isHeld;
  }

  get isEmpty(): boolean {
    return this.cells.get(USED) === 0;
  }

  get isFull(): boolean {
    return this.cells.get(USED) === this.capacity;
  }

  leaf(place: number): Leaf {
    return new Leaf(this.cells, baseOf(place));
  }

  /** The place of a new, empty leaf with no ceiling. The chunk must not be full. */
  allocate(floor: Rank): number {
    const { cells } = this;
    const place = cells.get(FIRST_FREE) as number;
    cells.set(FIRST_FREE, cells.set(baseOf(place) + CEILING, null) ?? place + 1);
    cells.put(baseOf(place) + FLOOR, floor);
    cells.set(USED, (cells.get(USED) as number) + 1);
    return place;
  }

  /** The leaf must be empty. */
  free(place: number): void {
    const { cells } = this;
    cells.put(baseOf(place) + CEILING, cells.set(FIRST_FREE, place));
    cells.clear(baseOf(place) + FLOOR);
    cells.set(USED, (cells.get(USED) as number) - 1);
  }

  /** The place of a leaf that is in use, if there is one near where the last search ended. */
  findUsed(): number | undefined {
    let place = this.cells.get(CURSOR) as number;
    for (let step = 0; step < LONGEST_SEARCH; step++) {
      place = (place + 1) % this.capacity;
      this.cells.set(CURSOR, place);
      if (this.cells.get(baseOf(place) + FLOOR) !== null) return place;
    }
    return undefined;
  }

  /** As the running transaction sees it. No rollback empties the copy. */
  copied(): Chunk {
    return SharedObject.create(Chunk, { length: this.cells.length, copyOf: this.cells });
  }

  protected override describeCell(index: number): number | string {
    if (index < FIRST_LEAF) return "capacity";
    const cell = (index - FIRST_LEAF) % LEAF_CELLS;
    const keyCell = keyCellFor(cell);
    const stored = keyCell === undefined ? null : (this.cells.atomicGet(index - cell + keyCell) as StoredKey | null);
    const key = stored === null ? null : decodeKey(stored);
    return typeof key === "string" || typeof key === "number" ? key : "entries";
  }
}

registerSharedClass("worker-stm.SortedChunk", Chunk);
