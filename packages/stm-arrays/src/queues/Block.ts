import { type CellContents, type Cells, SharedObject, registerSharedClass } from "@worker-stm/core";

/** Bare cells, for a queue to keep as a part. */
export class Block extends SharedObject {
  declare readonly cells: Cells;

  constructor(contents: CellContents<unknown>) {
    super(contents);
  }

  protected override describeCell(): string {
    return "slots";
  }
}

registerSharedClass("worker-stm.Block", Block);

/** The cells of the block that is the part at `index`. */
export function blockAt(cells: Cells, index: number): Cells {
  return (cells.part(index) as Block).cells;
}
