// A cell refuses much of what gets thrown: errors of the program's own classes, for a start. A failure
// must be reported all the same, so these make the nearest thing that a cell can hold.

import { hashValue } from "@worker-stm/core";

const DEEPEST_CAUSE = 8;

function isStorable(value: unknown): boolean {
  try {
    hashValue(value);
    return true;
  } catch {
    return false;
  }
}

function approximate(thrown: unknown, depth: number): Error {
  if (typeof thrown !== "object" || thrown === null) return new Error(`A ${typeof thrown} was thrown`);
  const source = thrown as Record<string, unknown>;
  const copy = new Error();
  for (const key of new Set(["name", "message", "code", ...Object.getOwnPropertyNames(source)])) {
    let value = source[key];
    if (depth < DEEPEST_CAUSE && key === "cause") value = storableFailure(value, depth + 1);
    if (depth < DEEPEST_CAUSE && key === "errors" && Array.isArray(value)) {
      value = value.map((error) => storableFailure(error, depth + 1));
    }
    if (value === undefined || !isStorable(value)) continue;
    const enumerable = Object.prototype.propertyIsEnumerable.call(source, key);
    Object.defineProperty(copy, key, { value, enumerable, writable: true, configurable: true });
  }
  return copy;
}

/** `thrown` if a cell can hold it. Otherwise an `Error` with its name, message, stack and storable properties. */
export function storableFailure(thrown: unknown, depth = 0): unknown {
  return isStorable(thrown) ? thrown : approximate(thrown, depth);
}
