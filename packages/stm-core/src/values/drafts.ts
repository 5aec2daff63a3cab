// Our immer, and telling its drafts from another copy's. A production build renames the fields of a draft's
// state, each version differently, so we name none: they are found on samples.

import { Immer, enableMapSet, isDraft, isDraftable } from "immer";
import { builtinNameOf } from "./builtins.js";

export type Fields = Record<string | symbol, unknown>;

/** Every copy of immer keeps a draft's state under this key. */
export const STATE = Symbol.for("immer-state");

enableMapSet();
/** The result is only copied, and freezing it would freeze the caller's objects inside it. */
export const immer = new Immer({ autoFreeze: false });

export function stateOf(draft: unknown): Fields {
  return (draft as Fields)[STATE] as Fields;
}

function layoutOf(draft: unknown): string {
  return Object.keys(stateOf(draft)).join();
}

let ownLayouts: string[] | undefined;

/** Whether this is a draft whose state our immer would misread. It can only be read as its user reads it. */
export function isForeignDraft(value: unknown): boolean {
  if (typeof value !== "object" || !isDraft(value)) return false;
  ownLayouts ??= [{}, new Map(), new Set()].map((base) => layoutOf(immer.createDraft(base)));
  const layout = layoutOf(value);
  // A state gains fields as it is used.
  return !ownLayouts.some((own) => layout.startsWith(own));
}

/** What a foreign draft holds now, with no draft in it. What a cell refuses is kept, so that it still does. */
export function copyOfDraft<T>(value: T): T {
  if (!isDraftable(value)) return value;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (!isDraft(value) && builtinNameOf(prototype) === "") return value;
  if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [key, copyOfDraft(item)])) as T;
  if (value instanceof Set) return new Set(Array.from(value, copyOfDraft)) as T;
  const copy = (Array.isArray(value) ? [] : Object.create(prototype)) as Fields;
  for (const key of Reflect.ownKeys(value as Fields)) {
    const item = copyOfDraft((value as Fields)[key]);
    const enumerable = Object.prototype.propertyIsEnumerable.call(value, key);
    if (Object.hasOwn(copy, key)) copy[key] = item;
    else Object.defineProperty(copy, key, { value: item, enumerable, writable: true, configurable: true });
  }
  return copy as T;
}
