/** `Array.from` would turn a number or a record into an empty array. */
export function listOf<E>(values: Iterable<E>): E[] {
  if (typeof values?.[Symbol.iterator] !== "function") {
    throw new TypeError(`values must be iterable, but is ${values === null ? "null" : `of type ${typeof values}`}`);
  }
  return [...values];
}
