function kindOf(value: unknown): string {
  return value === null ? "null" : `of type ${typeof value}`;
}

/** Throws a `TypeError` unless `value` is of the type. The message calls it `name`. */
export function checkType(name: string, value: unknown, type: "number" | "boolean" | "string"): void {
  if (typeof value !== type) throw new TypeError(`${name} must be a ${type}, but is ${kindOf(value)}`);
}
