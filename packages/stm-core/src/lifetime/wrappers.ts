// From an object's address to this thread's wrapper for it.

import { HeapFullError, unknownClass } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import type { TentativeHold } from "../transaction/attempt.js";
import { references } from "../values/references.js";
import { Hold } from "./Hold.js";
import { classWithId } from "./classes.js";

let construct: (hold: Hold) => object;

/** `SharedObject` supplies this. It stands on the cells, which need wrappers, so it cannot be imported. */
export function setWrapperConstructor(constructor: (hold: Hold) => object): void {
  construct = constructor;
}

/**
 * For an object that is pinned, or that a pinned blob refers to. With `taken`, a new hold is tentative
 * and is added to that list. Without, the hold is kept whatever happens. `className` is only for errors.
 */
export function wrapperFor(heap: Heap, address: number, taken?: TentativeHold[], className?: string): object {
  const known = Hold.wrapperOf(heap, heap.kernel.serialOf(address));
  if (known !== undefined) {
    if (taken === undefined) (Hold.of(known) as Hold).tentative = false;
    return known;
  }
  const sharedClass = classWithId(heap.kernel.classIdOf(address));
  if (sharedClass === undefined) throw unknownClass(className);
  if (!heap.kernel.addHold(address, Hold.nextIndex(heap))) throw new HeapFullError();
  const hold = new Hold(heap, address, sharedClass);
  hold.tentative = taken !== undefined;
  taken?.push(hold);
  return construct(hold);
}

class StandIn {}

/** Something that is equal to the object and takes no hold on it, for comparisons. */
export function standInFor(heap: Heap, address: number): object {
  const standIn = new StandIn();
  references.set(standIn, { heap, address, serial: heap.kernel.serialOf(address), assertUsable() {} });
  return standIn;
}
