// The counts that this thread has on objects. The kernel lists them in the thread's record, for a reaper, and
// this list mirrors that one.

import { HeapFullError } from "../errors.js";
import type { Heap } from "../heap/Heap.js";

export interface Count {
  readonly heap: Heap;
  readonly address: number;
  /** Its place in the list, or -1 once it is given up. */
  index: number;
}

/** By heap number. */
const lists: Count[][] = [];

function listOf(heap: Heap): Count[] {
  return (lists[heap.number - 1] ??= []);
}

/** Where the kernel should list the next count. */
export function nextIndex(heap: Heap): number {
  return listOf(heap).length;
}

/** Has the kernel take and list a count on an object that is known to be alive. `enlist` must follow. */
export function takeCount(heap: Heap, address: number): void {
  if (!heap.kernel.addHold(address, nextIndex(heap))) throw new HeapFullError();
}

/** Takes charge of the count that the kernel has just listed. */
export function enlist(count: Count): void {
  count.index = listOf(count.heap).push(count) - 1;
}

/** No transaction's log may be open. */
export function releaseCount(count: Count): void {
  const { heap, index } = count;
  if (index < 0) return;
  const list = listOf(heap);
  const moved = list.pop() as Count;
  if (moved !== count) list[index] = moved;
  moved.index = index;
  count.index = -1;
  heap.kernel.dropHold(count.address, index, moved.address, list.length);
}

/** Gives up every count without telling the kernel, for a thread that is about to give up its records. */
export function forgetCounts(): void {
  for (const count of lists.splice(0).flat()) count.index = -1;
}
