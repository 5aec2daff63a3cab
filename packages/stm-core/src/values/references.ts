import type { Heap } from "../heap/Heap.js";

/** What the codec needs to know about a shared object. */
export interface Reference {
  readonly heap: Heap;
  readonly address: number;
  readonly serial: number;
  /** Throws if this thread may no longer use the object. */
  assertUsable(): void;
}

/** The JavaScript objects that stand for shared ones. */
export const references = new WeakMap<object, Reference>();
