import { isDraftable, nothing } from "immer";
import { checkFunction } from "../checks.js";
import { completeDraftMethods } from "./draftMethods.js";
import { copyOfDraft, immer, isForeignDraft } from "./drafts.js";
import { adjustScope, findScopeFields } from "./immerScope.js";

/** What a recipe is given as it is: immer drafts only plain objects, arrays, maps and sets. */
type Undrafted = { dispose(): void } | Date | RegExp | ArrayBuffer | ArrayBufferView;

/** `T` with nothing read-only in it. */
type Draft<T, Tuples extends unknown[] = []> = T extends Undrafted
  ? T
  : T extends ReadonlyMap<infer Key, infer Value>
    ? Map<Key, Draft<Value>>
    : T extends ReadonlySet<infer Member>
      ? Set<Draft<Member>>
      : T extends readonly unknown[]
        ? ListDraft<T, Tuples>
        : T extends object
          ? { -readonly [Key in keyof T]: Draft<T[Key]> }
          : T;

/**
 * The compiler expands a mapped array or tuple at once, which never ends if the type is recursive. It puts off
 * `Item[]`. Tuples have no such form, so `Tuples` counts those directly around this one, and the count is limited.
 */
type ListDraft<T extends readonly unknown[], Tuples extends unknown[]> =
  IsArray<T> extends true
    ? Draft<T[number]>[]
    : Tuples["length"] extends 8
      ? T
      : { -readonly [Key in keyof T]: Draft<T[Key], [...Tuples, unknown]> };

/** False for a tuple. With `T` to the right of an `extends`, a `Cells<T>` would no longer be a `Cells<unknown>`. */
type IsArray<T> = T extends readonly [] | readonly [...unknown[], unknown]
  ? false
  : keyof T extends keyof unknown[]
    ? true
    : false;

/** An immer recipe: it edits the draft, or returns a new value. */
export type Recipe<T> = (draft: Draft<T>) => T | Draft<T> | undefined | void;

let hasDrafted = false;

function produce<T>(value: T, recipe: Recipe<T>): T {
  if (!hasDrafted) {
    completeDraftMethods();
    findScopeFields();
    hasDrafted = true;
  }
  return immer.produce(value, (draft: unknown): void => {
    adjustScope(draft);
    return recipe(draft as Draft<T>) as void;
  });
}

/** The value that `update` would store, given the current one. */
export function applyRecipe<T>(value: T, recipe: Recipe<T>): T {
  checkFunction("recipe", recipe);
  return applyToStored(isForeignDraft(value) ? copyOfDraft(value) : value, recipe);
}

/** @internal The same, for a value that a cell gave and so is no draft, and a recipe that has been checked. */
export function applyToStored<T>(value: T, recipe: Recipe<T>): T {
  if (typeof value === "object" && isDraftable(value)) return produce(value, recipe);
  // A cell gives a fresh copy of anything else that can be edited, so the recipe may have it.
  const result: unknown = recipe(value as Draft<T>);
  return (result === undefined ? value : result === nothing ? undefined : result) as T;
}
