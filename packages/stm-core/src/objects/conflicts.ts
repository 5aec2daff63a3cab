// The opt-in report of where conflicts happen. Commits never look at it: a thread asks whether it
// is on only after it has lost an attempt.

import { CELL_BYTES, NAME_CELL } from "../../kernel/abi.js";
import { compareAndSet, exchange, readCommitted } from "../cells/committed.js";
import { Purpose } from "../cells/found.js";
import { describe } from "../checks.js";
import { HeapFullError, insideTransaction } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import { homeHeap } from "../heap/heaps.js";
import { Hold } from "../lifetime/Hold.js";
import { wholeOf } from "../lifetime/owners.js";
import { wrapperFor } from "../lifetime/wrappers.js";
import { attempt } from "../transaction/attempt.js";
import { observers } from "../transaction/run.js";
import { equalTo, hashValue } from "../values/equality.js";
import { SharedObject, registerSharedClass } from "./SharedObject.js";

/** One row of {@link conflictReport}. */
export interface ConflictCount {
  /** What {@link label} called the object, or else its class and a number that tells it from others. */
  name: string;
  /** The index, or what the class calls the cell, such as `"length"`. Null in the `"(elsewhere)"` row. */
  index: number | string | null;
  conflicts: number;
}

type Site = Omit<ConflictCount, "conflicts">;

const SITES = 2048;
const MOST_PROBES = 32;
const ENABLED = 0;
/** Conflicts with no one cell to blame, or no room in the table. */
const ELSEWHERE = 1;
/** Each site has two cells: the site, and its count. */
const FIRST_SITE = 2;

/** An open-addressed table that uses single steps alone, and leaves them out of `stats`. */
class ConflictTable extends SharedObject {
  constructor() {
    super({ length: FIRST_SITE + SITES * 2, empty: 0 });
  }

  static of(heap: Heap): ConflictTable | undefined {
    const address = heap.kernel.conflictTable();
    return address === 0 ? undefined : (wrapperFor(heap, address, 0) as ConflictTable);
  }

  static install(): ConflictTable {
    const offered = new ConflictTable();
    const { heap, address } = offered.cells.hold;
    heap.kernel.offerConflictTable(address);
    offered.dispose();
    return ConflictTable.of(heap) as ConflictTable;
  }

  get enabled(): boolean {
    return this.cells.atomicGet(ENABLED) === 1;
  }

  private addressOf(index: number): number {
    return this.cells.hold.start + index * CELL_BYTES;
  }

  setEnabled(enabled: boolean): void {
    const { hold } = this.cells;
    exchange(hold, this.addressOf(ENABLED), 0);
    if (!enabled) return;
    for (let index = ELSEWHERE; index < hold.length; index++) exchange(hold, this.addressOf(index), 0);
    exchange(hold, this.addressOf(ENABLED), 1);
  }

  private counterOf(site: Site): number {
    const isSite = equalTo(site);
    const hash = hashValue(site);
    for (let probe = 0; probe < MOST_PROBES; probe++) {
      const index = FIRST_SITE + ((hash + probe) % SITES) * 2;
      if (this.cells.atomicGet(index) === 0) compareAndSet(this.cells.hold, this.addressOf(index), 0, site);
      if (isSite(this.cells.atomicGet(index))) return index + 1;
    }
    return ELSEWHERE;
  }

  count(site: Site | undefined): void {
    const index = site ? this.counterOf(site) : ELSEWHERE;
    for (let counted = false; !counted;) {
      const count = this.cells.atomicGet(index) as number;
      counted = compareAndSet(this.cells.hold, this.addressOf(index), count, count + 1);
    }
  }

  rows(): ConflictCount[] {
    const rows: ConflictCount[] = [];
    for (let index = ELSEWHERE; index < this.cells.length; index += 2) {
      const site =
        index === ELSEWHERE ? { name: "(elsewhere)", index: null } : (this.cells.atomicGet(index - 1) as Site | 0);
      const conflicts = this.cells.atomicGet(index) as number;
      if (site !== 0 && conflicts > 0) rows.push({ ...site, conflicts });
    }
    return rows;
  }
}

registerSharedClass("worker-stm.ConflictTable", ConflictTable);

/** A hold that the attempt has already ended still has its memory, so it is lent back for the asking. */
function describeCell(hold: Hold, index: number): number | string {
  const wrapper = hold.wrapper as SharedObject | undefined;
  return hold.whileUsable(() => wrapper?.["describeCell"](index) ?? index);
}

/** A conflict in a part is reported under the name of the object that it belongs to. */
function siteOf(heap: Heap, cell: number): Site | undefined {
  const hold = Hold.containing(heap, cell);
  if (hold === undefined) return undefined;
  const whole = wholeOf(hold);
  const name = readCommitted(heap, whole.address + NAME_CELL, Purpose.Use, 0) as string | null;
  const index = (cell - hold.start) / CELL_BYTES;
  return {
    name: name ?? `${whole.sharedClass.name} #${whole.serial}`,
    index: describeCell(hold, index),
  };
}

observers.conflict = (heap) => {
  try {
    const table = ConflictTable.of(heap);
    if (table?.enabled) table.count(siteOf(heap, heap.kernel.blamedCell()));
  } catch (error) {
    // A full heap costs the report a count, and must not cost the program its transaction.
    if (!(error instanceof HeapFullError)) throw error;
  }
};

/** Names an object for {@link conflictReport}, in every thread and at once. Returns the object. */
export function label<T extends SharedObject>(object: T, name: string): T {
  const hold = Hold.of(object);
  if (hold === undefined) throw new TypeError(`label() takes a shared object, but was given ${describe(object)}`);
  if (typeof name !== "string") throw new TypeError(`name must be a string, but is ${describe(name)}`);
  exchange(hold, hold.address + NAME_CELL, name);
  return object;
}

/** Starts counting conflicts in all threads, from zero. With `false`, stops and keeps the counts. */
export function trackConflicts(enabled = true): void {
  if (typeof enabled !== "boolean") throw new TypeError(`enabled must be a boolean, but is ${describe(enabled)}`);
  if (attempt.running) throw insideTransaction("trackConflicts");
  (ConflictTable.of(homeHeap()) ?? (enabled ? ConflictTable.install() : undefined))?.setEnabled(enabled);
}

/** The cells that made transactions rerun since {@link trackConflicts}, worst first. */
export function conflictReport(): ConflictCount[] {
  return (ConflictTable.of(homeHeap())?.rows() ?? []).sort((a, b) => b.conflicts - a.conflicts);
}
