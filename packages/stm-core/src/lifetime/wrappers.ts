// From an object's address to this thread's wrapper for it.

import { unknownClass } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import { references } from "../values/references.js";
import { Hold } from "./Hold.js";
import { classWithId } from "./classes.js";
import { takeCount } from "./counts.js";

let construct: (hold: Hold) => object;

/** `SharedObject` supplies this. It stands on the cells, which need wrappers, so it cannot be imported. */
export function setWrapperConstructor(constructor: (hold: Hold) => object): void {
  construct = constructor;
}

/** For an object that is pinned, or that a pinned blob refers to. `className` is only for errors. */
export function wrapperFor(heap: Heap, address: number, terms: number, className?: string): object {
  const known = Hold.wrapperOf(heap, heap.kernel.serialOf(address), terms);
  if (known !== undefined) return known;
  const sharedClass = classWithId(heap.kernel.classIdOf(address));
  if (sharedClass === undefined) throw unknownClass(className);
  takeCount(heap, address);
  const hold = Hold.adopt(heap, address, sharedClass, terms);
  try {
    return construct(hold);
  } catch (error) {
    hold.drop();
    throw error;
  }
}

class StandIn {}

/** Something that is equal to the object and takes no hold on it, for comparisons. */
export function standInFor(heap: Heap, address: number): object {
  const standIn = new StandIn();
  references.set(standIn, { heap, address, serial: heap.kernel.serialOf(address), assertUsable() {} });
  return standIn;
}
