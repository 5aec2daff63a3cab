// Making a new object's cells.

import { CELL_BYTES, EMPTY_CELL } from "../../kernel/abi.js";
import { checkInteger } from "../checks.js";
import { HeapFullError } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import { homeHeap } from "../heap/heaps.js";
import { Hold } from "../sharing/Hold.js";
import type { SharedClass } from "../sharing/classes.js";
import { atomically } from "../transaction/atomically.js";
import { attempt } from "../transaction/attempt.js";
import type { Cells } from "./Cells.js";
import { succeed } from "./logged.js";
import { stage } from "./transfer.js";

const MAX_LENGTH = 100_000_000;

/** What a new shared object's cells start with. */
export type CellContents<T> =
  | {
      length: number;
      /** Fills the cells that `values` does not, and those that are cleared later. Null if absent. */
      empty?: T;
      values?: readonly T[];
    }
  | {
      length: number;
      /** Gives the first values and `empty`, as the running transaction sees them. */
      copyOf: Cells<T>;
    };

/** Makes cells filled with the staged value. If `initialize` throws, they are freed. */
function create(heap: Heap, sharedClass: SharedClass, length: number, initialize: (hold: Hold) => void): Hold {
  const address = heap.kernel.createObject(sharedClass.id, length, Hold.nextIndex(heap));
  if (address === 0) throw new HeapFullError();
  const hold = new Hold(heap, address, sharedClass);
  try {
    initialize(hold);
  } catch (error) {
    hold.drop();
    throw error;
  }
  if (attempt.running) {
    attempt.extra.made.push(hold);
    attempt.extra.effects.push({ undo: () => hold.drop() });
  }
  return hold;
}

function createCopy(sharedClass: SharedClass, length: number, source: Hold): Hold {
  const { heap } = source;
  const { kernel } = heap;
  return atomically(() => {
    attempt.join(heap, source.start, source.length);
    // The empty value never changes, so this cannot fail.
    kernel.peek(source.address + EMPTY_CELL);
    kernel.stageFound();
    return create(heap, sharedClass, length, ({ start }) => {
      succeed(kernel.initializeCells(start, source.start, source.length));
    });
  });
}

/** @internal */
export function allocateCells(sharedClass: SharedClass, contents: CellContents<unknown>): Hold {
  const { length } = contents;
  if ("copyOf" in contents) {
    checkInteger("length", length, contents.copyOf.length, MAX_LENGTH);
    return createCopy(sharedClass, length, contents.copyOf.hold);
  }
  const { values = [] } = contents;
  checkInteger("length", length, values.length, MAX_LENGTH);
  const heap = attempt.usedHeap ?? homeHeap();
  stage(heap, "empty" in contents ? contents.empty : null);
  return create(heap, sharedClass, length, ({ start }) => {
    for (let index = 0; index < length && index < values.length; index++) {
      stage(heap, values[index]);
      heap.kernel.initializeCell(start + index * CELL_BYTES);
    }
  });
}
