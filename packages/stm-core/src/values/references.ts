import type { Heap } from "../heap/Heap.js";

/** What the codec needs to know about a shared object. */
export interface Reference {
  readonly heap: Heap;
  readonly address: number;
  readonly serial: number;
  /** Throws if this thread may no longer use the object. */
  assertUsable(): void;
}

/** A base class whose `this` is the object that it is given, so that a subclass adds its private fields to that. */
const Given = function (object: object): object {
  return object;
} as unknown as new (object: object) => object;

/** A private field, because adding to a `WeakMap` costs more than all the rest of making an object. */
class Brand extends Given {
  readonly #reference: Reference;

  constructor(object: object, reference: Reference) {
    super(object);
    this.#reference = reference;
  }

  static get(object: object): Reference | undefined {
    return #reference in object ? object.#reference : undefined;
  }

  static set(object: object, reference: Reference): void {
    new Brand(object, reference);
  }
}

/** The JavaScript objects that stand for shared ones. Looking one up runs none of the user's code. */
export const references: Pick<typeof Brand, "get" | "set"> = Brand;
