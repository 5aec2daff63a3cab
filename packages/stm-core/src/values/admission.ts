// What the encoder checks of a part before it takes it, and how it refuses one.

import { isDraft, isModified, original } from "immer";
import { Refusal, type Step } from "./Refusal.js";
import { namedKeyOf } from "./builtins.js";
import { isForeignDraft } from "./drafts.js";
import { MAX_DEPTH } from "./format.js";

/** Refuses the part being walked, or its property `key`. */
export function refuse(what: string, key?: Step, advice = "Store plain data or a shared object."): never {
  const refusal = new Refusal((path) => new TypeError(`${path} is ${what}, which a cell cannot hold. ${advice}`));
  throw key === undefined ? refusal : Refusal.via(key, refusal);
}

/** For a part one level too deep. */
export function refuseDepth(): never {
  throw new Refusal((path) => new RangeError(`${path} is nested more than ${MAX_DEPTH} deep. Store a flatter value.`));
}

/** `items` is how many own keys the built-in type accounts for. */
export function refuseNamedKeys(value: object, items: number): void {
  const key = namedKeyOf(value, items);
  if (key !== undefined) refuse("an extra property on a built-in type", key);
}

/** For a built-in type with no own keys, but those that `excused` finds a library to have added. */
export function refuseOwnKeys(value: object, excused: (value: object) => readonly string[]): void {
  if (namedKeyOf(value, 0) === undefined) return;
  const known: readonly PropertyKey[] = excused(value);
  const key = Reflect.ownKeys(value).find((own) => !known.includes(own));
  if (key !== undefined) refuse("an extra property on a built-in type", key);
}

/** Refuses an object if it has any. */
export function refuseSymbolKeys(value: object): void {
  const symbols = Object.getOwnPropertySymbols(value);
  if (symbols.length > 0) refuse("a property with a symbol for a key", symbols[0]);
}

/** For an object that has more own keys than a loop over it met. */
export function refuseHiddenKey(value: object): never {
  const isHidden = (key: string): boolean => !Object.prototype.propertyIsEnumerable.call(value, key);
  const hidden = Object.getOwnPropertyNames(value).find(isHidden);
  refuse(hidden === undefined ? "an object whose keys change as it is read" : "a non-enumerable property", hidden);
}

function refuseDeadProxy(): never {
  const advice = "Immer does not finish drafts in Map keys, errors or frozen objects: put a copy there.";
  refuse("a draft whose recipe has ended, or another dead proxy", undefined, advice);
}

/** The prototype, which a dead proxy does not have. */
export function prototypeOf(value: object): object | null {
  try {
    return Object.getPrototypeOf(value) as object | null;
  } catch {
    refuseDeadProxy();
  }
}

/** What to read in place of an immer draft. Immer's `current` would never finish copying some graphs. */
export function undrafted(value: object): object {
  try {
    if (!isDraft(value)) return value;
    if (!isForeignDraft(value) && !isModified(value)) return original(value);
    return value instanceof Map ? new Map(value) : value instanceof Set ? new Set(value) : value;
  } catch {
    refuseDeadProxy();
  }
}
