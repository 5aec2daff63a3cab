import { CELL_BYTES } from "../../kernel/abi.js";
import type { Heap } from "../heap/Heap.js";

/** A committer can die before it wakes anyone, so sleepers look again this often. */
export const RECHECK_MILLISECONDS = 250;

/** About what a sleep and a wake-up cost. The queue benchmark shows what the waker saves. */
const SPIN_MILLISECONDS = 0.02;

/** The cells of one object, `start..limit` by address. */
export interface CellRange {
  readonly heap: Heap;
  readonly start: number;
  readonly limit: number;
}

/** What an attempt read, kept to wait on. It owns nothing in the heap. */
export class ReadSet {
  constructor(
    readonly heap: Heap,
    private readonly stampsByCell: Map<number, number>,
  ) {}

  /** False if a cell has changed. Otherwise the next write to any of them bumps the channel. */
  watch(): boolean {
    const { kernel } = this.heap;
    for (const [cell, stamp] of this.stampsByCell) {
      if (!kernel.watchCell(cell, stamp)) return false;
    }
    return true;
  }

  get size(): number {
    return this.stampsByCell.size;
  }

  cells(): Iterable<number> {
    return this.stampsByCell.keys();
  }

  /** Whether it has any of the cells `start..limit`, which should be few. */
  overlaps(start: number, limit: number): boolean {
    for (let cell = start; cell < limit; cell += CELL_BYTES) {
      if (this.stampsByCell.has(cell)) return true;
    }
    return false;
  }

  #changesBefore(deadline: number): boolean {
    const { kernel } = this.heap;
    while (performance.now() < deadline) {
      for (const [cell, stamp] of this.stampsByCell) {
        if (!kernel.isUnchanged(cell, stamp)) return true;
      }
    }
    return false;
  }

  /** Blocks the thread until a cell changes or the deadline passes. */
  sleep(deadline: number): void {
    if (this.#changesBefore(Math.min(deadline, performance.now() + SPIN_MILLISECONDS))) return;
    for (let left = deadline - performance.now(); left > 0; left = deadline - performance.now()) {
      // Read before the cells are, so that a wake-up between the two makes `wait` return at once.
      const wakeUps = Atomics.load(this.heap.channel, 0);
      if (!this.watch()) return;
      Atomics.wait(this.heap.channel, 0, wakeUps, Math.min(left, RECHECK_MILLISECONDS));
    }
  }
}
