import { Immer, enableMapSet, isDraftable, nothing } from "immer";
import { checkFunction } from "../checks.js";

/** What a recipe is given as it is: immer drafts only plain objects, arrays, maps and sets. */
type Undrafted = { dispose(): void } | Date | RegExp | ArrayBuffer | ArrayBufferView;

/** `T` with nothing read-only in it. */
type Draft<T> = T extends Undrafted
  ? T
  : T extends ReadonlyMap<infer Key, infer Value>
    ? Map<Key, Draft<Value>>
    : T extends ReadonlySet<infer Member>
      ? Set<Draft<Member>>
      : T extends object
        ? { -readonly [Key in keyof T]: Draft<T[Key]> }
        : T;

/** An immer recipe: it edits the draft, or returns a new value. */
export type Recipe<T> = (draft: Draft<T>) => T | Draft<T> | undefined | void;

enableMapSet();
// The result is only copied, and freezing it would freeze the caller's objects inside it.
const immer = new Immer({ autoFreeze: false });

/** The value that `update` would store, given the current one. */
export function applyRecipe<T>(value: T, recipe: Recipe<T>): T {
  checkFunction("recipe", recipe);
  if (isDraftable(value)) return immer.produce(value, recipe as (draft: unknown) => void) as T;
  // A cell gives a fresh copy of anything else that can be edited, so the recipe may have it.
  const result: unknown = recipe(value as Draft<T>);
  return (result === undefined ? value : result === nothing ? undefined : result) as T;
}
