// A commuted recipe runs when its cell is next used, which may be halfway through a split. So it may not use its map.

import { EncodedValue, type Recipe, applyRecipe } from "@worker-stm/core";

/** The maps whose commuted recipes are running, innermost last. */
const commuting: object[] = [];

export function checkNotCommuting(map: object): void {
  if (commuting.length === 0 || !commuting.includes(map)) return;
  throw new TypeError("A recipe for commute may not use the sorted map that it changes: use update instead");
}

/** What the recipe makes of the value, with the map closed to it and to the getters in its result. */
export function applyCommuted(map: object, value: unknown, recipe: Recipe<unknown>): EncodedValue<unknown> | number {
  const depth = commuting.push(map) - 1;
  try {
    const result = applyRecipe(value, recipe);
    return typeof result === "number" ? result : new EncodedValue(result);
  } finally {
    commuting.length = depth;
  }
}
