// From an object's address to this thread's wrapper for it.

import { HeapFullError, unknownClass } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import { references } from "../values/references.js";
import { Hold } from "./Hold.js";
import { classWithId } from "./classes.js";

let construct: (hold: Hold) => object;

/** `SharedObject` supplies this. It stands on the cells, which need wrappers, so it cannot be imported. */
export function setWrapperConstructor(constructor: (hold: Hold) => object): void {
  construct = constructor;
}

/** For an object that is pinned, or that a pinned blob refers to. `className` is only for errors. */
export function wrapperFor(heap: Heap, address: number, className?: string): object {
  const known = Hold.wrapperOf(heap, heap.kernel.serialOf(address));
  if (known !== undefined) return known;
  const sharedClass = classWithId(heap.kernel.classIdOf(address));
  if (sharedClass === undefined) throw unknownClass(className);
  if (!heap.kernel.addHold(address)) throw new HeapFullError();
  return construct(new Hold(heap, address, sharedClass));
}

class StandIn {}

/** Something that is equal to the object and takes no hold on it, for comparisons. */
export function standInFor(heap: Heap, address: number): object {
  const standIn = new StandIn();
  references.set(standIn, { heap, address, serial: heap.kernel.serialOf(address), assertUsable() {} });
  return standIn;
}
