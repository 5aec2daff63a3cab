import type { Cells } from "@worker-stm/core";

export const LANES = 32;

/**
 * One of the counts that add up to a map's size: the one that this thread writes. It also picks the thread's pool.
 * A thread that does not find its count as it left it has company there or was rerun, and moves to another. So
 * writers settle in lanes of their own, and a count is a plain write, which costs far less than a `commute`.
 */
export class Lane {
  number = Math.floor(Math.random() * LANES);
  /** Only a hint: any lane would give the right size. */
  private expected = 0;

  /** Adds to the size, whose counts start at the cell `first`. */
  add(cells: Cells, first: number, change: number): void {
    let count = cells.get(first + this.number) as number;
    if (count !== this.expected) {
      this.number = (this.number + 1 + Math.floor(Math.random() * (LANES - 1))) % LANES;
      count = cells.get(first + this.number) as number;
    }
    cells.set(first + this.number, (this.expected = count + change));
  }
}
