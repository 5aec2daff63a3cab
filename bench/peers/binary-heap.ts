import type { Contender } from "../harness/contract.js";
import { type Agenda, type Tally, checkOrder, simulation } from "../tasks/priorities.js";

interface Entry {
  readonly value: number;
  readonly priority: number;
  readonly arrival: number;
}

const precedes = (a: Entry, b: Entry): boolean =>
  a.priority < b.priority || (a.priority === b.priority && a.arrival < b.arrival);

/** In one array, with ties in order of arrival. */
class BinaryHeap implements Agenda {
  private readonly entries: Entry[] = [];
  private arrivals = 0;

  get size(): number {
    return this.entries.length;
  }

  put(value: number, priority: number): void {
    const { entries } = this;
    const entry = { value, priority, arrival: this.arrivals++ };
    let gap = entries.length;
    for (; gap > 0 && precedes(entry, entries[(gap - 1) >> 1]); gap = (gap - 1) >> 1)
      entries[gap] = entries[(gap - 1) >> 1];
    entries[gap] = entry;
  }

  poll(): number | undefined {
    const { entries } = this;
    const least = entries[0];
    const last = entries.pop();
    if (last === undefined || last === least) return last?.value;
    let gap = 0;
    for (let child = 1; child < entries.length; child = gap * 2 + 1) {
      if (child + 1 < entries.length && precedes(entries[child + 1], entries[child])) child++;
      if (precedes(last, entries[child])) break;
      entries[gap] = entries[child];
      gap = child;
    }
    entries[gap] = last;
    return least.value;
  }
}

/** A heap that one thread keeps to itself. */
export const priorities: Contender<undefined, undefined, Tally> = {
  prepare: () => ({ shared: undefined, check: checkOrder }),
  join: () => simulation(new BinaryHeap()),
};
