// A deferred recipe is tied to a cell, and runs when that is next used, which may be in the middle of a removal, a
// resize or a split. There it would see entries twice, and any that it moved would lose its result.

import { EncodedValue, type Recipe, applyRecipe, checkFunction } from "@worker-stm/core";

/** The maps whose recipes are running, innermost last. */
const commuting: object[] = [];

/** The recipe, with the map closed to it and to the getters in its result. */
export function commutedBy(map: object, recipe: Recipe<unknown>): (value: unknown) => EncodedValue<unknown> | number {
  checkFunction("recipe", recipe);
  return (value) => {
    const depth = commuting.push(map) - 1;
    try {
      const result = applyRecipe(value, recipe);
      // A bare `undefined` would mean that the value stays.
      return typeof result === "number" ? result : new EncodedValue(result);
    } finally {
      commuting.length = depth;
    }
  };
}

export function checkNotCommuting(map: object): void {
  if (commuting.length === 0 || !commuting.includes(map)) return;
  throw new TypeError("A recipe for commute() may not use its own map: use update() instead");
}
