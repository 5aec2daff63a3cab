// A deferred recipe is tied to a cell, and runs when that is next used, which may be in the middle of a removal, a
// resize or a split. If it moved entries, its result would go to another key's cell, or to one that is gone.

import { EncodedValue, type Recipe, applyRecipe } from "@worker-stm/core";

/** The maps whose recipes are running, innermost last. */
const commuting: object[] = [];

/** What the recipe makes of the value, with the map closed to it and to the getters in its result. */
export function applyCommuted(map: object, value: unknown, recipe: Recipe<unknown>): EncodedValue<unknown> | number {
  const depth = commuting.push(map) - 1;
  try {
    const result = applyRecipe(value, recipe);
    // A bare `undefined` would mean that the value stays.
    return typeof result === "number" ? result : new EncodedValue(result);
  } finally {
    commuting.length = depth;
  }
}

function isCommuting(map: object): boolean {
  return commuting.length > 0 && commuting.includes(map);
}

export function checkChangeable(map: object): void {
  if (isCommuting(map)) throw new TypeError("A recipe for commute() must not change its own map. Use update().");
}

/** For a tree, which cannot even be searched halfway through a split. */
export function checkReadable(map: object): void {
  if (!isCommuting(map)) return;
  throw new TypeError("A recipe for commute may not use the sorted map that it changes: use update instead");
}
