// Emptying a first-in, first-out queue in one step, while producers go on adding to it.

import { type Cells, atomically, inTransaction, scoped } from "@worker-stm/core";
import { NOTHING } from "./Source.js";
import { type Storage, committedTailOf, headOf, tailOf } from "./slots.js";

/** Fewer values than this are removed one by one. It is more than a chain's block holds. */
const LONG_RUN = 256;
/** How often a run is lengthened by what has arrived meanwhile. */
const MOST_CATCH_UPS = 16;

function removeUntil(storage: Storage, cells: Cells, values: unknown[], count: number): unknown[] {
  while (values.length < count) {
    const value = storage.removeNext(cells);
    if (value === NOTHING) break;
    values.push(value);
  }
  return values;
}

/** If it may reach the tail it reads that first, so that it does not chase the producers. */
function removeRest(storage: Storage, cells: Cells, values: unknown[], max: number): unknown[] {
  const first = headOf(cells) - values.length;
  const count = committedTailOf(cells) - first >= max ? max : Math.min(max, tailOf(cells) - first);
  return removeUntil(storage, cells, values, count);
}

/** Keeps the log short, and what producers write out of it until the last moment, so it seldom loses to them. */
function drainLong(storage: Storage, cells: Cells, max: number): unknown[] {
  let tidy: (() => void) | undefined;
  const drained = atomically(() => {
    const values: unknown[] = [];
    const head = headOf(cells);
    let [end, catchUps] = [head, 0];
    tidy = storage.removeRun(cells, values, () => {
      if (catchUps++ <= MOST_CATCH_UPS) end = Math.min(committedTailOf(cells), head + max);
      return end;
    });
    removeUntil(storage, cells, values, Math.min(max, values.length + LONG_RUN));
    return removeRest(storage, cells, values, max);
  });
  tidy?.();
  return drained;
}

export function drain(storage: Storage, cells: Cells, max: number): unknown[] {
  // A body would see the values before the commit had shown them to be right.
  const isLong = !inTransaction() && Math.min(max, committedTailOf(cells) - headOf(cells)) >= LONG_RUN;
  if (isLong) return scoped(() => drainLong(storage, cells, max));
  return atomically(() => removeRest(storage, cells, [], max));
}
