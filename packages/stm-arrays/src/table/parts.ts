// The shared objects that a table is made of.

import { type Cells, SharedObject, registerSharedClass } from "@worker-stm/core";
import { freeTag, indexInPage, slotsIn } from "./slots.js";

/** How each chunk that this thread has used names its cells. */
const describers = new WeakMap<Chunk, (index: number) => string>();

/** A run of slots. */
export class Chunk extends SharedObject {
  /** Slots that `values` does not fill are free, and their first rows will have this generation. */
  constructor(chunk: number, width: number, generation: number, values?: readonly unknown[]) {
    super({ length: slotsIn(chunk) * width, empty: freeTag(generation, 0), values });
  }

  open(describe: (index: number) => string): Cells {
    describers.set(this, describe);
    return this.cells;
  }

  protected override describeCell(index: number): string {
    return describers.get(this)?.(index) ?? "rows";
  }
}

registerSharedClass("worker-stm.TableChunk", Chunk);

/** Lists chunks. In place of one that is not there, it has the generation that its first rows must have. */
export class Page extends SharedObject<Chunk | number> {
  constructor(page: number, chunks?: readonly Chunk[]) {
    super({ length: 1 << page, empty: 0, values: chunks });
  }

  get(chunk: number): Chunk | number {
    return this.cells.part(indexInPage(chunk));
  }

  set(chunk: number, value: Chunk | number): void {
    this.cells.setPart(indexInPage(chunk), value);
  }

  protected override describeCell(): string {
    return "capacity";
  }
}

registerSharedClass("worker-stm.TablePage", Page);
