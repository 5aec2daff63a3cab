// The steps behind a map's methods. Those that end in `Alone` are called outside a transaction.

import { type Recipe, applyRecipe, atomically, inTransaction } from "@worker-stm/core";
import { encode, steadyCopy } from "../encoding.js";
import type { Entry } from "./HashedCollection.js";
import { type Slots, moves } from "./Slots.js";

export function valueOf(slots: Slots, key: unknown): unknown {
  const slot = slots.slotOf(key);
  return slot < 0 ? undefined : slots.segment.valueAt(slot);
}

export function valueAlone(slots: Slots, key: unknown): unknown {
  return atomically(() => valueOf(slots, key));
}

/** None of the user's code runs between finding the slot and writing it. */
export function storeAlone(slots: Slots, key: unknown, value: unknown): void {
  atomically(() => {
    const encoded = encode(value);
    const steady = steadyCopy(key);
    const slot = slots.slotOf(steady);
    if (slot >= 0) slots.segment.putValue(slot, encoded);
    else slots.insert(slot, steady, encoded, true);
  });
}

/** One write is whole by itself, so only an insertion needs a nested transaction. */
export function storeInBody(slots: Slots, key: unknown, value: unknown): void {
  const encoded = encode(value);
  const steady = steadyCopy(key);
  const slot = slots.slotOf(steady);
  if (slot >= 0) slots.segment.putValue(slot, encoded);
  else atomically(() => slots.insert(slot, steady, encoded, false));
}

/** It probes once, unless the recipe or the result's getters may have moved the entry. */
function updateEntry(slots: Slots, given: unknown, recipe: Recipe<unknown>, isAlone: boolean): unknown {
  const key = steadyCopy(given);
  const slot = slots.slotOf(key);
  const { segment } = slots;
  const before = moves.count;
  const value = applyRecipe(slot < 0 ? undefined : segment.valueAt(slot), recipe);
  const encoded = encode(value);
  if (slot < 0 || moves.count !== before || !slots.cells.isHeld) return storeResult(slots, key, encoded, isAlone);
  segment.putValue(slot, encoded);
  return typeof value === "number" ? value : segment.valueAt(slot);
}

function storeResult(slots: Slots, key: unknown, encoded: unknown, isAlone: boolean): unknown {
  let slot = slots.slotOf(key);
  if (slot >= 0) slots.segment.putValue(slot, encoded);
  else if (encoded === undefined) return undefined;
  else slot = slots.insert(slot, key, encoded, isAlone);
  return slots.segment.valueAt(slot);
}

function storeLoneResult(slots: Slots, key: unknown, value: unknown): unknown {
  return storeResult(slots, key, encode(value), true);
}

/** Apart, so that the quick way makes no closure. */
function updateInLog(slots: Slots, key: unknown, recipe: Recipe<unknown>): unknown {
  const isAlone = !inTransaction();
  return atomically(() => updateEntry(slots, key, recipe, isAlone));
}

export function updateValue(slots: Slots, key: unknown, recipe: Recipe<unknown>): unknown {
  const updated = slots.update(key, recipe, storeLoneResult);
  return typeof updated !== "symbol" ? updated : updateInLog(slots, key, recipe);
}

// For a subclass with its own way to find keys.

export function valueIn<K>(map: object, find: (key: K) => Entry | undefined, key: K): unknown {
  return atomically(() => {
    const entry = find.call(map, key);
    return entry?.segment.valueAt(entry.slot);
  });
}

export function storeIn<K>(map: object, findOrAdd: (key: K) => Entry, key: K, value: unknown): void {
  atomically(() => {
    const encoded = encode(value);
    const { segment, slot } = findOrAdd.call(map, key);
    segment.putValue(slot, encoded);
  });
}
