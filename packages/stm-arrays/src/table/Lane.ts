import { type Cells, HeapFullError, atomically } from "@worker-stm/core";
import type { Rows, Slot } from "./Rows.js";
import {
  FIRST_LANE,
  FRONTIER,
  LANES,
  LANE_CELLS,
  LANE_FREE_COUNT,
  LANE_FREE_HEAD,
  LANE_FRESH,
  LANE_SIZE,
  TICKETS,
} from "./header.js";
import { BATCH, LAST_GENERATION, SLOTS, freeTag, nextFreeIn, nextGenerationIn, slotOf } from "./slots.js";

const STARTS = Array.from({ length: LANES }, (_, lane) => FIRST_LANE + lane * LANE_CELLS);

/** In a transaction, how many rows all the lanes have. */
export function sizeOf(header: Cells): number {
  return STARTS.reduce((size, start) => size + (header.get(start + LANE_SIZE) as number), 0);
}

/** In a transaction, makes every slot unused. */
export function resetLanes(header: Cells): void {
  for (let cell = FIRST_LANE; cell < FIRST_LANE + LANES * LANE_CELLS; cell++) header.put(cell, 0);
  header.put(FRONTIER, 0);
}

/** Where one thread gets slots and gives them back. Its methods are called in a transaction. */
export class Lane {
  readonly #rows: Rows<object>;
  readonly #header: Cells<number>;
  readonly #start: number;

  constructor(rows: Rows<object>) {
    this.#rows = rows;
    this.#header = rows.header as Cells<number>;
    let ticket: number;
    do ticket = this.#header.atomicGet(TICKETS);
    while (!this.#header.atomicCompareAndSet(TICKETS, ticket, (ticket + 1) % LANES));
    this.#start = STARTS[ticket];
  }

  #get(cell: number): number {
    return this.#header.get(this.#start + cell);
  }

  #put(cell: number, value: number): void {
    this.#header.put(this.#start + cell, value);
  }

  /** A slot that has been tagged with a new id. Its fields are yet to be written. */
  take(): Slot & { id: number } {
    for (;;) {
      const slot = this.#nextSlot();
      const { cells, tag } = this.#rows.slotAt(slot);
      const free = cells.get(tag) as number;
      if (this.#get(LANE_FREE_COUNT) > 0) {
        this.#put(LANE_FREE_COUNT, this.#get(LANE_FREE_COUNT) - 1);
        this.#put(LANE_FREE_HEAD, nextFreeIn(free));
      } else {
        this.#put(LANE_FRESH, slot + 1);
      }
      if (nextGenerationIn(free) === LAST_GENERATION) continue;
      const id = nextGenerationIn(free) * SLOTS + slot;
      cells.put(tag, id);
      this.#put(LANE_SIZE, this.#get(LANE_SIZE) + 1);
      return { cells, tag, id };
    }
  }

  /** The head of the free list if there is one, and otherwise the first slot left in a batch. */
  #nextSlot(): number {
    if (this.#get(LANE_FREE_COUNT) > 0) return this.#get(LANE_FREE_HEAD);
    if (this.#get(LANE_FRESH) % BATCH !== 0) return this.#get(LANE_FRESH);
    if (this.#steal(BATCH)) return this.#get(LANE_FREE_HEAD);
    try {
      return atomically(() => this.#takeBatch());
    } catch (error) {
      // Deleting rows is how a full heap is relieved, whichever thread does it.
      if (error instanceof HeapFullError && this.#steal(1)) return this.#get(LANE_FREE_HEAD);
      throw error;
    }
  }

  #takeBatch(): number {
    const first = this.#header.get(FRONTIER);
    if (first === SLOTS) throw new HeapFullError(`The table is full: it has used all of its ${SLOTS} slots.`);
    this.#rows.slotAt(first);
    this.#header.put(FRONTIER, first - (first % BATCH) + BATCH);
    return first;
  }

  /** Takes over a free list of at least this length. Lanes that have none are not read in the transaction. */
  #steal(least: number): boolean {
    const header = this.#header;
    for (const start of STARTS) {
      if (header.atomicGet(start + LANE_FREE_COUNT) < least || header.get(start + LANE_FREE_COUNT) === 0) continue;
      this.#put(LANE_FREE_HEAD, header.get(start + LANE_FREE_HEAD));
      this.#put(LANE_FREE_COUNT, header.set(start + LANE_FREE_COUNT, 0));
      return true;
    }
    return false;
  }

  /** Frees a live row's slot, and the values in it. */
  give(id: number, { cells, tag }: Slot): void {
    for (let cell = tag + 1; cell < tag + this.#rows.width; cell++) cells.put(cell, 0);
    cells.put(tag, freeTag(nextGenerationIn(id), this.#get(LANE_FREE_HEAD)));
    this.#put(LANE_FREE_HEAD, slotOf(id));
    this.#put(LANE_FREE_COUNT, this.#get(LANE_FREE_COUNT) + 1);
    this.#put(LANE_SIZE, this.#get(LANE_SIZE) - 1);
  }
}
