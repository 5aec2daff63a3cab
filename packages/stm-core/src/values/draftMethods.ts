// Immer's drafts of maps and sets extend the built-in types but keep their contents elsewhere, so each
// native method that immer does not override finds them empty. This overrides the rest.

import { isDraft, original } from "immer";
import { checkFunction } from "../checks.js";
import { isNative } from "./builtins.js";
import { copyOfDraft, immer, isForeignDraft } from "./drafts.js";

type Method = (this: unknown, ...parameters: unknown[]) => unknown;

const SET_OPERATIONS: readonly PropertyKey[] = [
  "union",
  "intersection",
  "difference",
  "symmetricDifference",
  "isSubsetOf",
  "isSupersetOf",
  "isDisjointFrom",
];

/** A member and each draft of it are one member. */
function identityOf(member: unknown): unknown {
  return isDraft(member) && !isForeignDraft(member) ? identityOf(original(member)) : member;
}

/** The set-like `other`, in terms of `members`. What is wrong with it is passed on for the engine to refuse. */
function translate(other: unknown, members: Set<unknown>): unknown {
  if (Object(other) !== other) return other;
  const { size, has, keys } = other as Record<string, unknown>;
  if (typeof has !== "function" || typeof keys !== "function") return { size, has, keys };
  const byIdentity = new Map(Array.from(members, (member) => [identityOf(member), member]));
  return {
    size,
    has: (member: unknown): unknown =>
      has.call(other, member) || (isDraft(member) && has.call(other, identityOf(member))),
    *keys(): Iterator<unknown> {
      for (const key of { [Symbol.iterator]: () => keys.call(other) as Iterator<unknown> }) {
        yield byIdentity.get(identityOf(key)) ?? key;
      }
    },
  };
}

function onMembers(operation: Method): Method {
  return function (other) {
    const members = new Set(this as Set<unknown>);
    return operation.call(members, translate(other, members));
  };
}

function getOrInsert(this: Map<unknown, unknown>, key: unknown, value: unknown): unknown {
  if (!this.has(key)) this.set(key, value);
  return this.get(key);
}

function getOrInsertComputed(this: Map<unknown, unknown>, key: unknown, compute: unknown): unknown {
  checkFunction("callback", compute);
  // A map has no key -0, and the callback is given the key that it will have.
  if (!this.has(key)) this.set(key, (compute as (key: unknown) => unknown)(key === 0 ? 0 : key));
  return this.get(key);
}

function overrideOf(type: string, name: PropertyKey, native: Method): Method | undefined {
  if (type === "Set" && SET_OPERATIONS.includes(name)) return onMembers(native);
  if (type === "Map" && name === "getOrInsert") return getOrInsert as Method;
  if (type === "Map" && name === "getOrInsertComputed") return getOrInsertComputed as Method;
  // One written in JavaScript goes through the draft's own methods.
  if (!isNative(native)) return undefined;
  return () => {
    throw new TypeError(`A draft of a ${type} does not support ${String(name)}. Call it on new ${type}(draft).`);
  };
}

function define(prototype: object, name: PropertyKey, value: Method): void {
  Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}

/** Gives the prototype of the drafts of `sample`'s type. */
function complete(type: string, sample: object): object {
  const prototype = Object.getPrototypeOf(immer.createDraft(sample)) as object;
  const builtin = Object.getPrototypeOf(sample) as object;
  for (const name of Reflect.ownKeys(builtin)) {
    const method: unknown = Reflect.getOwnPropertyDescriptor(builtin, name)?.value;
    if (typeof method !== "function" || Object.hasOwn(prototype, name)) continue;
    const override = overrideOf(type, name, method as Method);
    if (override !== undefined) define(prototype, name, override);
  }
  return prototype;
}

/** Call it once, and as late as possible, so that polyfills have been loaded. */
export function completeDraftMethods(): void {
  complete("Map", new Map());
  const draftSet = complete("Set", new Set()) as { add: Method };
  const { add } = draftSet;
  // Immer finishes a set by reading the state of every draft in it, its own or not.
  define(draftSet, "add", function (member) {
    return add.call(this, isForeignDraft(member) ? copyOfDraft(member) : member);
  });
}
