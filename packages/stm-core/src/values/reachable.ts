// Finding the shared objects in a result or an error, which need not be something that a cell could hold.

import { builtinNameOf } from "./builtins.js";
import { type Reference, references } from "./references.js";

/** Getters can make data without end, so only this many are followed, one behind another. */
const DEEPEST_GETTER = 8;

type Visit = (part: unknown, getters: number) => void;

function visitProperties(value: object, getters: number, visit: Visit): void {
  for (const key of Reflect.ownKeys(value)) {
    const property = Reflect.getOwnPropertyDescriptor(value, key);
    if (property?.get === undefined) visit(property?.value, getters);
    else if (getters < DEEPEST_GETTER) visit(readOrNothing(value, key), getters + 1);
  }
}

function readOrNothing(value: object, key: PropertyKey): unknown {
  try {
    return Reflect.get(value, key);
  } catch {
    return undefined;
  }
}

function visitParts(value: object, getters: number, visit: Visit): void {
  const type = builtinNameOf(Object.getPrototypeOf(value) as object | null);
  if (type === "Array" || Array.isArray(value)) {
    for (const item of Object.values(value)) visit(item, getters);
  } else if (type === "Map" || type === "Set" || value instanceof Map || value instanceof Set) {
    for (const item of value as Iterable<unknown>) visit(item, getters);
  } else if (!ArrayBuffer.isView(value)) {
    visitProperties(value, getters, visit);
  }
}

/** Those in `root`, however deep in arrays, maps, sets and objects' own properties. */
export function reachableReferences(root: unknown): Set<Reference> | undefined {
  if (typeof root !== "object" || root === null) return undefined;
  const found = new Set<Reference>();
  // Iterating a map also meets what is added meanwhile, so a long chain needs no stack.
  const gettersBefore = new Map<object, number>();
  const visit: Visit = (part, getters) => {
    if (typeof part !== "object" || part === null) return;
    const reference = references.get(part);
    if (reference !== undefined) found.add(reference);
    else if (!gettersBefore.has(part)) gettersBefore.set(part, getters);
  };
  visit(root, 0);
  for (const [value, getters] of gettersBefore) {
    try {
      visitParts(value, getters, visit);
    } catch (error) {
      // A dead proxy or an imitation holds nothing.
      if (!(error instanceof TypeError)) throw error;
    }
  }
  return found;
}
