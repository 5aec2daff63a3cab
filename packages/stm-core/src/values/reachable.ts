// Finding the shared objects in a result or an error, which need not be something that a cell could hold.

import { builtinNameOf } from "./builtins.js";
import { type Reference, references } from "./references.js";

export interface Reach {
  readonly references: ReadonlySet<object>;
  /** There were getters, which were not called, and could give more. */
  readonly isPartial: boolean;
}

const NOTHING: Reach = { references: new Set(), isPartial: false };

/** Gives `visit` each part, and says whether it passed over a getter. */
function visitParts(value: object, visit: (part: unknown) => void): boolean {
  const type = builtinNameOf(Object.getPrototypeOf(value) as object | null);
  let hasGetter = false;
  if (Array.isArray(value)) {
    Object.values(value).forEach(visit);
  } else if (type === "Map" || type === "Set" || value instanceof Map || value instanceof Set) {
    for (const item of value as Iterable<unknown>) visit(item);
  } else if (!ArrayBuffer.isView(value)) {
    for (const key of Reflect.ownKeys(value)) {
      const property = Reflect.getOwnPropertyDescriptor(value, key);
      visit(property?.value);
      // An error's stack can be a getter of the engine's.
      hasGetter ||= property?.get !== undefined && key !== "stack";
    }
  }
  return hasGetter;
}

/** Those in `root`, however deep in arrays, maps, sets and objects' own properties. */
export function reachOf(root: unknown): Reach {
  if (typeof root !== "object" || root === null) return NOTHING;
  const found = new Set<Reference>();
  // Iterating a set also meets what is added meanwhile, so a long chain needs no stack.
  const containers = new Set<object>();
  function visit(part: unknown): void {
    if (typeof part !== "object" || part === null) return;
    const reference = references.get(part);
    if (reference === undefined) containers.add(part);
    else found.add(reference);
  }
  visit(root);
  let isPartial = false;
  for (const container of containers) {
    try {
      if (visitParts(container, visit)) isPartial = true;
    } catch (error) {
      // A dead proxy or an imitation holds nothing.
      if (!(error instanceof TypeError)) throw error;
    }
  }
  return { references: found, isPartial };
}
