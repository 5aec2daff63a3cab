// Equality by value. Data is equal when its canonical encodings are.

import { charCodeAt, compareBytes } from "./ByteWriter.js";
import { Encoder } from "./Encoder.js";

/** @internal A symbol does not count, as no cell can hold one. */
export function isPrimitive(value: unknown): boolean {
  return value === null || (typeof value !== "object" && typeof value !== "function" && typeof value !== "symbol");
}

function fingerprint(value: unknown): Uint8Array {
  const encoder = Encoder.encode(value, true);
  const bytes = encoder.output.bytes.slice(0, encoder.output.length);
  encoder.recycle();
  return bytes;
}

function hasFingerprint(value: unknown, expected: Uint8Array): boolean {
  const encoder = Encoder.encode(value, true);
  const order = compareBytes(expected, encoder.output.bytes, encoder.output.length);
  encoder.recycle();
  return order === 0;
}

/** Whether a value is equal to the one that the matcher was made from, as that was then. */
export type Matcher = (value: unknown) => boolean;

/**
 * A test for equality with `expected`: `Object.is` for primitives, structure for data, identity for
 * shared objects. It throws, as `set` would, if no cell could hold `expected`.
 */
export function equalTo(expected: unknown): Matcher {
  if (typeof expected === "string") return (value) => value === expected;
  if (isPrimitive(expected)) return (value) => Object.is(value, expected);
  const bytes = fingerprint(expected);
  return (value) => !isPrimitive(value) && hasFingerprint(value, bytes);
}

/** @internal */
export function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  // Twice, or a difference in the top bit would pass through alike under every seed.
  const again = Math.imul(product ^ (product >>> 15), 0x85ebca6b);
  return again ^ (again >>> 13);
}

const double = new DataView(new ArrayBuffer(8));

function hashNumber(value: number, seed: number): number {
  double.setFloat64(0, value === value ? value : NaN, true);
  return mix(mix(seed, double.getInt32(0, true)), double.getInt32(4, true));
}

function hashString(text: string, seed: number): number {
  const { length } = text;
  let hash = mix(seed, length);
  for (let index = 1; index < length; index += 2) {
    hash = mix(hash, charCodeAt.call(text, index - 1) | (charCodeAt.call(text, index) << 16));
  }
  return length % 2 === 0 ? hash : mix(hash, charCodeAt.call(text, length - 1));
}

function hashEncoding(value: unknown, seed: number): number {
  const encoder = Encoder.encode(value, true);
  const { bytes, view, length } = encoder.output;
  let hash = seed;
  let at = 0;
  for (; at + 4 <= length; at += 4) hash = mix(hash, view.getInt32(at, true));
  for (; at < length; at++) hash = mix(hash, bytes[at]);
  encoder.recycle();
  return hash;
}

/** An unsigned 32-bit hash that is the same for equal values, in every thread. */
export function hashValue(value: unknown, seed = 0): number {
  if (typeof value === "number") return hashNumber(value, seed | 0) >>> 0;
  return (typeof value === "string" ? hashString(value, seed | 0) : hashEncoding(value, seed | 0)) >>> 0;
}
