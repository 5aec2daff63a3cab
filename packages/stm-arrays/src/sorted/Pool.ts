import type { Cells } from "@worker-stm/core";
import { Chunk } from "./Chunk.js";
import type { Rank } from "./ranks.js";

// A pool's chunk at level n has room for 2^n leaves, so a pool grows with nothing copied and a thread has few parts to
// hold. New leaves go in the lowest chunk with room, and the top one is emptied once the others can spare it.
//
// A leaf's id is `1 | place:level | pool:3`, so its highest bit gives the level.

const POOL_BITS = 3;
/** Writers take leaves from different pools, so that their splits do not conflict. */
export const POOLS = 2 ** POOL_BITS;
/** Enough for the largest heap. */
const MOST_LEVELS = 21;

const LEAVES = 0;
const LEVELS = 1;
/** A bit for each level whose chunk is full. */
const FULL = 2;
const FIRST_CHUNK = 3;
/** All of them start as 0. */
export const POOL_CELLS = FIRST_CHUNK + MOST_LEVELS;

/** The top chunk is kept until the others would have this many leaves, and a quarter of their room, to spare. */
const SPARE_LEAVES = 4;

const levelOf = (id: number): number => 31 - POOL_BITS - Math.clz32(id);
export const placeOf = (id: number): number => (id >> POOL_BITS) - (1 << levelOf(id));
export const poolOf = (id: number): number => id & (POOLS - 1);
export const chunkCellOf = (id: number): number => poolOf(id) * POOL_CELLS + FIRST_CHUNK + levelOf(id);

/** A view of one pool of leaves, among the first cells of a tree, for one operation inside a transaction. */
export class Pool {
  private readonly cells: Cells;
  private readonly number: number;

  constructor(cells: Cells, number: number) {
    this.cells = cells;
    this.number = number;
  }

  private cell(field: number): number {
    return this.number * POOL_CELLS + field;
  }

  private get(field: number): number {
    return this.cells.get(this.cell(field)) as number;
  }

  private set(field: number, value: number): void {
    this.cells.set(this.cell(field), value);
  }

  private chunk(level: number): Chunk {
    return this.cells.part(this.cell(FIRST_CHUNK + level)) as Chunk;
  }

  private idOf(level: number, place: number): number {
    return (((1 << level) + place) << POOL_BITS) | this.number;
  }

  /** The cells that hold its chunks. */
  chunkCells(): number[] {
    return Array.from({ length: this.get(LEVELS) }, (_, level) => this.cell(FIRST_CHUNK + level));
  }

  /** The id of a new, empty leaf. */
  allocate(floor: Rank): number {
    const full = this.get(FULL);
    const level = 31 - Math.clz32(~full & (full + 1));
    if (level === this.get(LEVELS)) {
      this.cells.setPart(this.cell(FIRST_CHUNK + level), new Chunk(1 << level));
      this.set(LEVELS, level + 1);
    }
    const chunk = this.chunk(level);
    const place = chunk.allocate(floor);
    if (chunk.isFull) this.set(FULL, full | (1 << level));
    this.set(LEAVES, this.get(LEAVES) + 1);
    return this.idOf(level, place);
  }

  /** The leaf must be empty. */
  free(id: number): void {
    this.chunk(levelOf(id)).free(placeOf(id));
    this.set(FULL, this.get(FULL) & ~(1 << levelOf(id)));
    this.set(LEAVES, this.get(LEAVES) - 1);
  }

  private get top(): number {
    return this.get(LEVELS) - 1;
  }

  /** Whether the top chunk should be emptied. If so, `allocate` does not use it. */
  get isSparse(): boolean {
    return this.get(LEAVES) + SPARE_LEAVES <= 0.75 * 2 ** this.top;
  }

  /** The id of a leaf in the top chunk, if one is soon found. */
  findInTop(): number | undefined {
    const place = this.chunk(this.top).findUsed();
    return place === undefined ? undefined : this.idOf(this.top, place);
  }

  /** Frees the top chunk if it is empty, and says whether it was. */
  dropTop(): boolean {
    const { top } = this;
    if (!this.chunk(top).isEmpty) return false;
    this.cells.setPart(this.cell(FIRST_CHUNK + top), 0);
    this.set(LEVELS, top);
    return true;
  }
}
