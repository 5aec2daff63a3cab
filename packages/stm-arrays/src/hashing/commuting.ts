// A deferred recipe is tied to a slot, and may run in the middle of a removal or a resize. If it moved entries,
// its result would go to another key's slot or to a table that is gone. So it may not change its map.

import type { Recipe } from "@worker-stm/core";

/** The maps whose recipes are running, innermost last. */
const commuting: object[] = [];

export function guarded<V>(map: object, recipe: Recipe<V>): Recipe<V> {
  return (draft) => {
    const depth = commuting.push(map) - 1;
    try {
      return recipe(draft);
    } finally {
      commuting.length = depth;
    }
  };
}

export function checkChangeable(collection: object): void {
  if (commuting.length > 0 && commuting.includes(collection)) {
    throw new TypeError("A recipe for commute() must not change its own map. Use update().");
  }
}
