// Telling built-in types from class instances, in any realm: `instanceof` fails under Jest and `vm`.

import { NodeBuffer, nodeUtil } from "../platform.js";

const NATIVE_FUNCTION = /^function (\w+)\(\) \{\s*\[native code\]\s*\}$/;

const namesByPrototype = new WeakMap<object, string>();
if (NodeBuffer) namesByPrototype.set(NodeBuffer.prototype, "Buffer");

function constructorOf(prototype: object): { name: string } | undefined {
  const constructor: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  return typeof constructor === "function" && constructor.prototype === prototype ? constructor : undefined;
}

/** The name of the built-in type that `value` is directly of, such as "Map", or "" if none. */
export function builtinNameOf(value: object): string {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null) return "Object";
  if (prototype === Array.prototype) return "Array";
  let name = namesByPrototype.get(prototype);
  if (name === undefined) {
    const constructor = constructorOf(prototype);
    name = (constructor && NATIVE_FUNCTION.exec(Function.prototype.toString.call(constructor))?.[1]) ?? "";
    namesByPrototype.set(prototype, name);
  }
  return name;
}

export function describeInstance(value: object): string {
  const name = constructorOf(Object.getPrototypeOf(value) as object)?.name;
  return name ? `an instance of ${name}` : "an object with a custom prototype";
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
  return Object.getOwnPropertyNames(value)[items];
}
