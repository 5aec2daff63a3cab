import { type Draft, Immer, enableMapSet } from "immer";
import { checkFunction } from "../checks.js";

/** An immer recipe: it edits the draft, or returns a new value. */
export type Recipe<T> = (draft: Draft<T>) => T | Draft<T> | undefined | void;

enableMapSet();
// The result is only copied, and freezing it would freeze the caller's objects inside it.
const immer = new Immer({ autoFreeze: false });

/** The value that `update` would store, given the current one. */
export function applyRecipe<T>(value: T, recipe: Recipe<T>): T {
  checkFunction("recipe", recipe);
  return immer.produce(value, recipe as (draft: unknown) => void) as T;
}
