import type { Cells } from "@worker-stm/core";

export const LANES = 32;

/** By each map's cells. */
const lanes = new WeakMap<Cells, Lane>();

/**
 * One of the counts that add up to a map's size: the one that this thread writes. It also picks the thread's pool.
 * A thread that does not find its count as it left it has company there or was rerun, and moves to another. So
 * writers settle in lanes of their own, and a count is a plain write, which costs far less than a `commute`.
 */
export class Lane {
  number = Math.floor(Math.random() * LANES);
  /** Only a hint: any lane would give the right size. */
  private expected = 0;

  /** Adds to the size, whose counts start at the cell `first`, and returns the number of the lane that it used. */
  static add(cells: Cells, first: number, change: number): number {
    let lane = lanes.get(cells);
    if (lane === undefined) lanes.set(cells, (lane = new Lane()));
    let count = cells.get(first + lane.number) as number;
    if (count !== lane.expected) {
      lane.number = (lane.number + 1 + Math.floor(Math.random() * (LANES - 1))) % LANES;
      count = cells.get(first + lane.number) as number;
    }
    cells.set(first + lane.number, (lane.expected = count + change));
    return lane.number;
  }
}
