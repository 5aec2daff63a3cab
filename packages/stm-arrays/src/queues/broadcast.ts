// The cells that a publisher and its subscriptions share: the latest values, laid out as a bounded queue's.
// Publishing overwrites the oldest, and knows nothing of who reads.

import type { Cells } from "@worker-stm/core";
import { capacityOf, slotOf } from "./ring.js";
import { TAIL, fill, tailOf } from "./slots.js";

export function publish(cells: Cells, value: unknown): void {
  const tail = tailOf(cells);
  fill(cells, slotOf(cells, tail), tail, value);
  cells.set(TAIL, tail + 1);
}

/** `position`, or if that has been overwritten, the oldest that has not. Only then does it read the tail. */
export function firstKeptFrom(cells: Cells, position: number): number {
  const isOverwritten = (cells.get(slotOf(cells, position)) as number) > position + 1;
  return isOverwritten ? tailOf(cells) - capacityOf(cells) : position;
}
