// Telling built-in types from class instances, in any realm: `instanceof` fails under Jest and `vm`.

import { NodeBuffer, nodeUtil } from "../platform.js";

const NATIVE_FUNCTION = /^function (\w+)\(\) \{\s*\[native code\]\s*\}$/;

/** Listing names makes a string for each index. Past this many, only enumerable extras are looked for. */
const MOST_NAMES_LISTED = 2 ** 20 + 1;

const namesByPrototype = new WeakMap<object, string>();
if (NodeBuffer) namesByPrototype.set(NodeBuffer.prototype, "Buffer");

function constructorOf(prototype: object): { name: string } | undefined {
  const constructor: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  return typeof constructor === "function" && constructor.prototype === prototype ? constructor : undefined;
}

/** Whether the engine, and not a script, supplies this function. */
export function isNative(method: object): boolean {
  return /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(method));
}

/**
 * Fake timers put a subclass in `Date`'s place. Unlike a user's, it adds no member, and has a `toString` of its own
 * by which it passes for the native one. That still holds once the real clock is back.
 */
function isFakeDate(constructor: object, prototype: object): boolean {
  return (
    Object.hasOwn(constructor, "toString") &&
    Reflect.ownKeys(prototype).length === 1 &&
    builtinNameOf(Object.getPrototypeOf(prototype) as object | null) === "Date" &&
    NATIVE_FUNCTION.exec(String(constructor))?.[1] === "Date"
  );
}

/** The name of the built-in type that has this prototype, such as "Map", or "" if none. */
export function builtinNameOf(prototype: object | null): string {
  if (prototype === Object.prototype || prototype === null) return "Object";
  if (prototype === Array.prototype) return "Array";
  let name = namesByPrototype.get(prototype);
  if (name === undefined) {
    const constructor = constructorOf(prototype);
    name = (constructor && NATIVE_FUNCTION.exec(Function.prototype.toString.call(constructor))?.[1]) ?? "";
    if (constructor && name === "" && isFakeDate(constructor, prototype)) name = "Date";
    namesByPrototype.set(prototype, name);
  }
  return name;
}

export function describeInstance(value: object): string {
  const name = constructorOf(Object.getPrototypeOf(value) as object)?.name;
  return name ? `an instance of ${name}` : "an object with a custom prototype";
}

/** Each throws unless the value really is of that type, and usable. */
const BRAND_CHECKS: Record<string, ((value: object) => unknown) | undefined> = {
  Map: (value) => Map.prototype.has.call(value, 0),
  Set: (value) => Set.prototype.has.call(value, 0),
  Date: (value) => Date.prototype.getTime.call(value),
  RegExp: (value) => Reflect.get(RegExp.prototype, "source", value),
};

/** False for a proxy of a built-in type, and for an object that merely has its prototype. */
export function isGenuine(value: object, type: string): boolean {
  try {
    BRAND_CHECKS[type]?.(value);
    return true;
  } catch {
    return false;
  }
}

/** The bytes of a buffer or view, unless it is detached or not genuine. */
export function bytesOf(value: ArrayBuffer | ArrayBufferView): Uint8Array | undefined {
  try {
    if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    return new Uint8Array(value, 0, Reflect.get(ArrayBuffer.prototype, "byteLength", value));
  } catch {
    return undefined;
  }
}

const MUTATORS: readonly string[] = ["set", "add", "clear", "delete"];

/** The own keys that a map or set has from immer, which freezes one by hiding its mutators behind one function. */
export function keysFromFreezing(collection: object): readonly string[] {
  if (!Object.hasOwn(collection, "clear") || !Object.isFrozen(collection)) return [];
  const guards = new Set(MUTATORS.map((name): unknown => Object.getOwnPropertyDescriptor(collection, name)?.value));
  return guards.size === 1 && typeof [...guards][0] === "function" ? MUTATORS : [];
}

/** The own keys that a date has from fake timers, which give it the real `Date` as its `constructor`. */
export function keysFromFakeClock(date: object): readonly string[] {
  const constructor: unknown = Object.getOwnPropertyDescriptor(date, "constructor")?.value;
  return typeof constructor === "function" && builtinNameOf(constructor.prototype ?? null) === "Date"
    ? ["constructor"]
    : [];
}

/** An own key that copying `value` by its contents would lose, given how many keys those account for. */
export function namedKeyOf(value: object, items: number): string | symbol | undefined {
  const symbols = Object.getOwnPropertySymbols(value);
  if (symbols.length > 0) return symbols[0];
  if (ArrayBuffer.isView(value) && "subarray" in value) {
    // Listing a key for each element would cost a hundred times the copy.
    const unnamed = (value as Uint8Array).subarray();
    return nodeUtil?.isDeepStrictEqual(value, unnamed) === false ? Object.keys(value)[unnamed.length] : undefined;
  }
  if (items <= MOST_NAMES_LISTED) return Object.getOwnPropertyNames(value)[items];
  // An array's `length` is among its items here, and is not enumerable.
  return Object.values(value).length < items ? undefined : Object.keys(value)[items - 1];
}
