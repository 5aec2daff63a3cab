// The updates that a reference and a field of one have in common.

import { EncodedValue, type UpdateStep, checkFunction } from "@worker-stm/core";

type Update<T> = (value: T) => T;

/** For a value that each try of an update stores. A getter in it that wrote the same cell would spoil them all. */
export function steadyCopy<T>(value: T): T {
  return new EncodedValue(value).decode();
}

/** `update` may edit a map or a date in place, so the result is another copy. */
export function returningPrevious<T>(update: Update<T>): (value: T, copy: () => T) => UpdateStep<T, T> {
  checkFunction("update", update);
  return (value, copy) => ({ result: typeof value === "object" ? copy() : value, next: update(value) });
}

export function returningNext<T>(update: Update<T>): (value: T) => UpdateStep<T, T> {
  checkFunction("update", update);
  return (value) => {
    const next = update(value);
    return { result: next, next };
  };
}

export function accumulating<T, X>(x: X, accumulate: (value: T, x: X) => T): Update<T> {
  checkFunction("accumulate", accumulate);
  return (value) => accumulate(value, x);
}
