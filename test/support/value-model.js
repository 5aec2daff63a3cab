// What values are and when they are equal, said with none of the codec's code.

/** Text that is the same for two values just if they are exactly alike or, with `loosely`, equal. */
export function spell(value, objects, loosely = false) {
  if (objects.includes(value)) return `shared ${objects.indexOf(value)}`;
  if (typeof value === "string") return JSON.stringify(value);
  if (Object(value) !== value) return `${typeof value} ${Object.is(value, -0) ? "-0" : value}`;
  const type = Object.getPrototypeOf(value)?.constructor.name ?? (loosely ? "Object" : "bare");
  const part = (item) => spell(item, objects, loosely);
  const join = (parts) => `${type}(${loosely ? parts.sort() : parts})`;
  if (value instanceof ArrayBuffer) return `${type}(${new Uint8Array(value)})`;
  if (ArrayBuffer.isView(value)) return `${type}(${new Uint8Array(value.buffer, value.byteOffset, value.byteLength)})`;
  if (value instanceof Date) return `${type}(${value.getTime()})`;
  if (value instanceof RegExp) return `${type}(${value} ${value.lastIndex})`;
  if (value instanceof Map || value instanceof Set) return join([...value].map(part));
  const keys = Reflect.ownKeys(value).filter((name) => !(loosely && value instanceof Error && name === "stack"));
  const shown = (name) => loosely || Object.prototype.propertyIsEnumerable.call(value, name);
  return join(keys.map((name) => `${part(name)} ${shown(name)} ${part(value[name])}`));
}

/** An equal value whose keys and members are in the opposite order. */
export function reversed(value) {
  if (Array.isArray(value)) return value.map(reversed);
  if (value instanceof Map || value instanceof Set) return new value.constructor([...value].map(reversed).reverse());
  if (Object(value) !== value || ![Object.prototype, null].includes(Object.getPrototypeOf(value))) return value;
  return Object.fromEntries(Object.entries(value).map(reversed).reverse());
}

/** Changes whatever can be changed in a value. */
export function vandalize(value, objects) {
  if (Object(value) !== value || objects.includes(value)) return;
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return new Uint8Array(value.buffer ?? value).fill(7);
  const isCollection = value instanceof Map || value instanceof Set;
  (isCollection ? [...value] : Reflect.ownKeys(value).map((key) => value[key])).forEach((part) =>
    vandalize(part, objects),
  );
  if (isCollection) value.clear();
  if (value instanceof Date) value.setTime(7);
  Reflect.set(value, "graffiti", 7);
}
