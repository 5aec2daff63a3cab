/** A value as an error message shows it. It runs none of the value's own code. */
export function describe(value: unknown): string {
  switch (typeof value) {
    case "string":
      return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
    case "bigint":
      return `${value}n`;
    case "function":
      return "a function";
    case "object":
      return value === null ? "null" : Array.isArray(value) ? "an array" : "an object";
    default:
      return String(value);
  }
}

/**
 * Throws a `TypeError` unless `value` is a number, and a `RangeError` unless it is an integer
 * from `min` to `max` inclusive. The message calls it `name`.
 */
export function checkInteger(name: string, value: unknown, min: number, max: number): asserts value is number {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, but is ${describe(value)}`);
  if (Number.isInteger(value) && value >= min && value <= max) return;
  const valid =
    min <= max ? `an integer from ${min} to ${max}` : `at least ${min} and at most ${max}, so none is valid`;
  throw new RangeError(`${name} ${value} is out of range: it must be ${valid}`);
}

/** Throws a `TypeError` unless `value` is a function. The message calls it `name`. */
export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== "function") throw new TypeError(`${name} must be a function, but is ${describe(value)}`);
}

/** Whether a function is async or a generator. Those have a tag, in any realm, and ordinary functions have none. */
export function isSuspending(callback: object): boolean {
  return (callback as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] !== undefined;
}

export function isPromise(value: unknown): boolean {
  return typeof value === "object" && typeof (value as PromiseLike<unknown> | null)?.then === "function";
}

/** Throws a `TypeError` unless `value` is iterable. The message calls it `name`. */
export function checkIterable(name: string, value: unknown): void {
  if (typeof (value as Iterable<unknown> | undefined)?.[Symbol.iterator] !== "function") {
    throw new TypeError(`${name} must be iterable, but is ${describe(value)}`);
  }
}

/** The items of an iterable. `Array.from` would turn a number or a record into an empty array. */
export function listOf<E>(values: Iterable<E>): E[] {
  checkIterable("values", values);
  return [...values];
}

/** Unknown names are refused, because a misspelt option would otherwise do nothing. */
export function checkOptions(options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`options must be an object, but is ${describe(options)}`);
  }
  for (const name in options) {
    if (!known.includes(name)) throw new TypeError(`Unknown option ${describe(name)}: use ${known.join(" or ")}`);
  }
}

/** How a property is written in a path such as `value.user["first name"]`. */
export function pathStep(key: string | number): string {
  return typeof key === "string" && /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${describe(key)}]`;
}
