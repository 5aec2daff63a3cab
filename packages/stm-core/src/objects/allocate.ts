// Making a new object's cells, packed elements or ring.

import { CELL_BYTES, EMPTY_CELL, STORAGE_RING } from "../../kernel/abi.js";
import type { Cells } from "../cells/Cells.js";
import { succeed } from "../cells/logged.js";
import { stage } from "../cells/stage.js";
import { checkInteger, describe } from "../checks.js";
import { HeapFullError } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import { homeHeap } from "../heap/heaps.js";
import { Hold } from "../lifetime/Hold.js";
import type { SharedClass } from "../lifetime/classes.js";
import { relieveFullHeap } from "../lifetime/collection.js";
import { nextIndex } from "../lifetime/counts.js";
import { MADE, SCOPED } from "../scope/Holding.js";
import { attempt } from "../transaction/attempt.js";
import { atomically } from "../transaction/inlining.js";
import { type PackedType, STORAGE_BY_TYPE, packedOf } from "../unversioned/Packed.js";

const MAX_LENGTH = 100_000_000;
const MAX_PACKED_LENGTH = 1_000_000_000;
const MAX_RING_CAPACITY = 2 ** 27;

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

/** What a new shared object is made of: cells, packed elements or a ring. */
export type ObjectContents<T> =
  | CellContents<T>
  | {
      packed: PackedType;
      length: number;
      /** The first elements. The rest are zero. */
      values?: ArrayLike<T>;
    }
  | {
      /** The least capacity, which is rounded up to a power of two. */
      ring: number;
    };

/** Takes the hold on the object that `create` has the kernel make. If `initialize` throws, it is freed. */
function adopt(heap: Heap, sharedClass: SharedClass, create: () => number, initialize?: (hold: Hold) => void): Hold {
  let address: number;
  while ((address = create()) === 0) if (!relieveFullHeap()) throw new HeapFullError();
  const hold = Hold.adopt(heap, address, sharedClass, attempt.running ? MADE | SCOPED : SCOPED);
  try {
    initialize?.(hold);
  } catch (error) {
    hold.drop();
    throw error;
  }
  return hold;
}

function createCopy(sharedClass: SharedClass, length: number, source: Hold): Hold {
  const { heap } = source;
  const { kernel } = heap;
  return atomically(() => {
    attempt.join(heap, source.start, source.length);
    const create = (): number => {
      // The empty value never changes, so this cannot fail.
      kernel.peek(source.address + EMPTY_CELL);
      kernel.stageFound();
      return kernel.createObject(sharedClass.id, length, nextIndex(heap));
    };
    return adopt(heap, sharedClass, create, ({ start }) => {
      succeed(kernel.initializeCells(start, source.start, source.length));
    });
  });
}

function allocateCells(sharedClass: SharedClass, contents: CellContents<unknown>): Hold {
  const { length } = contents;
  if ("copyOf" in contents) {
    checkInteger("length", length, contents.copyOf.length, MAX_LENGTH);
    return createCopy(sharedClass, length, contents.copyOf.hold);
  }
  const { values = [] } = contents;
  checkInteger("length", length, values.length, MAX_LENGTH);
  const heap = attempt.usedHeap ?? homeHeap();
  const create = (): number => {
    stage(heap, "empty" in contents ? contents.empty : null);
    return heap.kernel.createObject(sharedClass.id, length, nextIndex(heap));
  };
  return adopt(heap, sharedClass, create, ({ start }) => {
    for (let index = 0; index < length && index < values.length; index++) {
      stage(heap, values[index]);
      heap.kernel.initializeCell(start + index * CELL_BYTES);
    }
  });
}

function createUnversioned(
  sharedClass: SharedClass,
  storage: number,
  count: number,
  initialize?: (hold: Hold) => void,
): Hold {
  const heap = attempt.usedHeap ?? homeHeap();
  const create = (): number => heap.kernel.createUnversioned(sharedClass.id, storage, count, nextIndex(heap));
  return adopt(heap, sharedClass, create, initialize);
}

function allocatePacked(sharedClass: SharedClass, type: PackedType, length: number, values: ArrayLike<unknown>): Hold {
  const storage = STORAGE_BY_TYPE.get(type);
  if (storage === undefined) {
    throw new TypeError(`packed must be one of ${[...STORAGE_BY_TYPE.keys()].join(", ")}, but is ${describe(type)}`);
  }
  checkInteger("length", length, values.length, MAX_PACKED_LENGTH);
  return createUnversioned(sharedClass, storage, length, (hold) => {
    const packed = packedOf(hold);
    let index = 0;
    try {
      for (; index < values.length; index++) packed.getAndSet(index, values[index]);
    } catch (error) {
      // Only now is it worth building the element's name, for the same error in better words.
      packed.wrap(`values[${index}]`, values[index]);
      throw error;
    }
  });
}

function allocateRing(sharedClass: SharedClass, capacity: number): Hold {
  checkInteger("capacity", capacity, 1, MAX_RING_CAPACITY);
  return createUnversioned(sharedClass, STORAGE_RING, 2 ** (32 - Math.clz32(capacity - 1)));
}

/** @internal */
export function allocate(sharedClass: SharedClass, contents: ObjectContents<unknown>): Hold {
  if ("packed" in contents) return allocatePacked(sharedClass, contents.packed, contents.length, contents.values ?? []);
  return "ring" in contents ? allocateRing(sharedClass, contents.ring) : allocateCells(sharedClass, contents);
}
