// Compiled, never run. Each `same` and each expected error is a check.

import { TransactionalArrayList, TransactionalMap, TransactionalReferenceArray } from "@worker-stm/arrays";
import { type Recipe, TransactionalRef, applyRecipe } from "@worker-stm/core";
import { same } from "./same.js";

// Recursive types.
type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
declare const json: Json;
const edit: Recipe<Json> = (draft) => {
  if (Array.isArray(draft)) draft.push({ list: [1] }, json);
  else if (typeof draft === "object" && draft !== null) draft.copy = json;
};
const document = new TransactionalRef<Json>(json);
same<Json>()(document.update(edit));
same<Json>()(document.update((draft) => [draft]));
document.commute((draft) => ({ draft }));
same<Json>()(new TransactionalReferenceArray<Json>(1, 0).update(0, (draft) => [draft]));
new TransactionalReferenceArray<Json>(1).commute(0, (draft) => [draft]);
same<Json>()(new TransactionalArrayList<Json>().update(0, (draft) => [draft]));
same<Json>()(new TransactionalMap<string, Json>().update("key", (draft) => [draft ?? null]));
same<Json>()(applyRecipe<Json>(json, (draft) => [draft]));
applyRecipe(json, (draft) => [draft]);
// @ts-expect-error: not Json
document.update(() => [new Date()]);

type FrozenJson = null | number | string | readonly FrozenJson[] | { readonly [key: string]: FrozenJson };
new TransactionalRef<{ readonly rows: readonly FrozenJson[] }>({ rows: [] }).update((draft) => {
  const [first] = draft.rows;
  if (Array.isArray(first)) first.push(1);
  draft.rows.push({ nested: [null] });
});

type Sum = number | readonly ["+", Sum, Sum];
new TransactionalRef<Sum>(1).update((draft) => ["+", draft, 1]);
new TransactionalRef<Sum>(1).update((draft) => void (typeof draft === "object" && (draft[1] = 2)));
type Markup = string | [string, ...Markup[]];
new TransactionalRef<Markup>("").update((draft) => ["p", draft]);
type Nest = number | Map<string, Nest> | Set<Nest> | Nest[];
new TransactionalRef<Nest>(1).update((draft) => new Set([draft]));

// Tuples keep their shape, and generic lists their methods.
new TransactionalRef<readonly [number, readonly string[], boolean?]>([1, []]).update((draft) => {
  same<[number, string[], boolean?]>()(draft);
});
export function empty<T>(list: TransactionalRef<readonly T[]>, pair: TransactionalRef<readonly [T, number]>): void {
  list.update((draft) => void draft.splice(0));
  pair.update((draft) => void draft[1]++);
}

// A map's `update` gives `undefined` only if its recipe may.
const counts = new TransactionalMap<string, number>();
same<number>()(counts.update("key", (count) => (count ?? 0) + 1));
same<number>()(counts.update("key", (count = 0) => count + 1));
same<number>()(counts.update("key", () => 1));
same<number | undefined>()(counts.update("key", (count) => count));
same<number | undefined>()(counts.update("key", () => {}));
same<number | undefined>()(counts.update("key", () => JSON.parse("1")));
declare const anyRecipe: Recipe<number | undefined>;
same<number | undefined>()(counts.update("key", anyRecipe));
// @ts-expect-error: a recipe returns the same type
counts.update("key", () => "text");
// @ts-expect-error: the key may be missing
counts.update("key", (count) => count + 1);

type Seat = { readonly state: "free" | "taken"; readonly at: readonly [number, number] };
const seats = new TransactionalMap<string, Seat>();
same<Seat>()(seats.update("key", (draft) => draft ?? { state: "free", at: [0, 0] }));
same<Seat | undefined>()(
  seats.update("key", (draft) => {
    if (draft === undefined) return { state: "free", at: [0, 0] };
    draft.state = "taken";
  }),
);

export function replace<K, V>(map: TransactionalMap<K, V>, key: K, value: V): V | undefined {
  map.update(key, (draft) => draft);
  return map.update(key, () => value);
}

export class LoggedMap<K, V> extends TransactionalMap<K, V> {
  override update(key: K, recipe: Recipe<V | undefined>): V | undefined {
    return super.update(key, recipe);
  }
}
export class Tally extends TransactionalMap<string, number> {
  override update(key: string, recipe: Recipe<number | undefined>): number | undefined {
    return super.update(key.trim(), recipe);
  }
}
export const maps: TransactionalMap<string, number>[] = [new LoggedMap<string, number>(), new Tally()];
export const widened: TransactionalMap<string, unknown> = counts;
export const loosened: TransactionalMap<string, number | string> = counts;
export const method: (key: string, recipe: Recipe<number | undefined>) => number | undefined = counts.update;
export const anyRef: TransactionalRef<unknown> = new TransactionalRef<number[]>([]);
