// Giving a new map or set its first contents. They must outlast a rollback, as an array's do.

import { SharedObject, checkIterable } from "@worker-stm/core";

/** Inside a transaction, contents are added to a draft, whose cells are then copied with no log. */
export interface Drafting<Collection> {
  makeDraft(): Collection;
  startAs(draft: Collection): void;
}

/** For a constructor: a collection that cannot be filled is not left behind. */
export function fill<Collection extends SharedObject, Item>(
  collection: Collection,
  items: Iterable<Item>,
  add: (item: Item, target: Collection) => void,
  drafting: Drafting<Collection> | undefined,
): void {
  let draft: Collection | undefined;
  try {
    checkIterable("values", items);
    draft = drafting?.makeDraft();
    // One at a time, as `Map` does: an iterator may yield one object again and again.
    for (const item of items) add(item, draft ?? collection);
    if (draft !== undefined) drafting?.startAs(draft);
  } catch (error) {
    collection.dispose();
    throw error;
  } finally {
    // A subclass's own `dispose` may need fields that a draft lacks.
    if (draft !== undefined) SharedObject.prototype.dispose.call(draft);
  }
}

export function setEntry<K, V>(entry: readonly [K, V], map: { set(key: K, value: V): unknown }): void {
  if (typeof entry !== "object" || entry === null) throw new TypeError("Each entry must be a [key, value] pair");
  map.set(entry[0], entry[1]);
}
