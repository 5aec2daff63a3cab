// Random values of every kind that a cell holds.

import fc from "fast-check";

const unit = (max) => fc.nat(max).map((code) => String.fromCharCode(code));
const text = fc.oneof(
  fc.string({ unit: unit(0xff), maxLength: 40, size: "max" }),
  fc.string({ unit: fc.oneof(unit(0x101), unit(0xffff)), maxLength: 40, size: "max" }),
  fc.tuple(unit(0x1ff), fc.nat(10_000)).map(([character, length]) => character.repeat(length)),
);

/** Mostly keys that recur, and that differ only where a hash of them might not look. */
const key = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom("a", "b", "ab", "bb", "cb", "db", "eb", "\u0161b", "0", "10", "") },
  fc.constantFrom("__proto__", "constructor", "toString", "length"),
  text,
);

const BINARY = [Int8Array, Uint8Array, Uint16Array, Int32Array, Float32Array, Float64Array, BigInt64Array, DataView];
const binary = fc
  .tuple(fc.constantFrom(null, ...BINARY), fc.uint8Array({ minLength: 24, maxLength: 24 }), fc.nat(3))
  .map(([Type, bytes, skip]) => (Type ? new Type(bytes.buffer, skip * 8) : bytes.slice(skip).buffer));

function sparseArray([items, gap]) {
  const array = Array(items.length * (gap + 1) + gap);
  items.forEach((item, index) => (array[index * (gap + 1)] = item));
  return array;
}

const primitive = fc.oneof(
  fc.constantFrom(null, undefined, true, false, 0, -0, NaN, 1, "", 2 ** 31),
  fc.integer(),
  fc.double(),
  fc.bigInt(),
  text,
);

/** A plain object of primitives. */
export const arbitraryRecord = fc.array(fc.tuple(key, primitive), { maxLength: 6 }).map(Object.fromEntries);

/** `objects` are the shared objects that a value may refer to. */
export function arbitraryValue(objects) {
  const leaf = fc.oneof(
    { weight: 6, arbitrary: primitive },
    fc.constantFrom(...objects),
    binary,
    fc.date(),
    fc.constantFrom(/a/, /[/\n]\u{1f389}/dgsuy),
  );
  return fc.letrec((tie) => {
    const value = tie("value");
    const list = (item) => fc.array(item, { maxLength: 4 });
    const entries = list(fc.tuple(key, value));
    return {
      value: fc.oneof(
        { maxDepth: 4, depthSize: "medium" },
        { weight: 4, arbitrary: leaf },
        { weight: 3, arbitrary: entries.map(Object.fromEntries) },
        entries.map((pairs) => Object.setPrototypeOf(Object.fromEntries(pairs), null)),
        fc
          .nat(40)
          .map((count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, index]))),
        list(value),
        fc.tuple(list(value), fc.nat(3)).map(sparseArray),
        list(fc.tuple(value, value)).map((pairs) => new Map(pairs)),
        list(value).map((members) => new Set(members)),
        fc.tuple(fc.constantFrom(Error, TypeError), text, value).map(([Type, why, cause]) => new Type(why, { cause })),
      ),
    };
  }).value;
}
