// `JSON.stringify` finds a cycle by meeting the same object twice, but `toJSON` gives a new copy each time. So where
// a copy has shared objects in it, an unchanged one is given again. A replacer can still cut the cycle, as usual.

import { compareBytes } from "../values/ByteWriter.js";
import { Encoder } from "../values/Encoder.js";
import type { Reference } from "../values/references.js";

type ToJSON = (this: object, ...parameters: unknown[]) => unknown;

interface Copy {
  readonly value: unknown;
  readonly bytes: Uint8Array;
  readonly children: readonly Reference[];
}

/** This turn's copies. They keep wrappers from being collected, so they are forgotten when it ends. */
let copies: WeakMap<object, Copy> | undefined;

/** Nothing for a value that has no shared objects, or that no cell could hold. */
function copyOf(value: unknown): Copy | undefined {
  if (typeof value !== "object") return undefined;
  try {
    const encoder = Encoder.encode(value, false);
    const { output, children } = encoder;
    const bytes = children.length > 0 ? output.bytes.slice(0, output.length) : undefined;
    const copy = bytes && { value, bytes, children: [...children] };
    encoder.recycle();
    return copy;
  } catch {
    return undefined;
  }
}

function areSame(left: Copy, right: Copy): boolean {
  return (
    compareBytes(left.bytes, right.bytes) === 0 && left.children.every((child, at) => child === right.children[at])
  );
}

function steady(object: object, value: unknown): unknown {
  const copy = copyOf(value);
  if (copy === undefined) return value;
  if (copies === undefined) void Promise.resolve().then(() => (copies = undefined));
  const last = (copies ??= new WeakMap()).get(object);
  if (last !== undefined && areSame(last, copy)) return last.value;
  copies.set(object, copy);
  return value;
}

/** Wraps the class's own `toJSON`, if it has one. */
export function detectCyclesInJSON(prototype: object): void {
  const toJSON: unknown = Object.getOwnPropertyDescriptor(prototype, "toJSON")?.value;
  if (typeof toJSON !== "function") return;
  const value: ToJSON = function (...parameters) {
    const result: unknown = toJSON.apply(this, parameters);
    // Only `JSON.stringify` passes a key. Any other caller owns its copy.
    return typeof parameters[0] === "string" ? steady(this, result) : result;
  };
  Reflect.defineProperty(prototype, "toJSON", { value });
}
