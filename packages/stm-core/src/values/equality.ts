// Equality by value. Data is equal when its canonical encodings are.

import { Encoder, compareBytes } from "./Encoder.js";

function isPrimitive(value: unknown): boolean {
  return value === null || (typeof value !== "object" && typeof value !== "function" && typeof value !== "symbol");
}

function fingerprint(value: unknown): Uint8Array {
  const encoder = Encoder.encode(value, true);
  const bytes = encoder.output.cut(0);
  encoder.recycle();
  return bytes;
}

/** Whether a value is equal to the one that the matcher was made from, as that was then. */
export type Matcher = (value: unknown) => boolean;

/**
 * A test for equality with `expected`: `Object.is` for primitives, structure for data, identity for
 * shared objects. It throws, as `set` would, if no cell could hold `expected`.
 */
export function equalTo(expected: unknown): Matcher {
  if (isPrimitive(expected)) return (value) => Object.is(value, expected);
  const bytes = fingerprint(expected);
  return (value) => !isPrimitive(value) && compareBytes(fingerprint(value), bytes) === 0;
}

/** An unsigned 32-bit hash that is the same for equal values, in every thread. */
export function hashValue(value: unknown, seed = 0): number {
  const encoder = Encoder.encode(value, true);
  const { bytes, length } = encoder.output;
  let hash = seed | 0;
  for (let index = 0; index < length; index++) {
    hash = Math.imul(hash ^ bytes[index], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  encoder.recycle();
  hash = Math.imul(hash, 0x85ebca6b);
  return (hash ^ (hash >>> 13)) >>> 0;
}
