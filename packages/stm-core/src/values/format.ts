// A value is encoded as a tag byte and what the tag calls for, little-endian and unaligned.
// The codec is our own because it must be exact and must see nested shared objects.

export const enum Tag {
  Null,
  Undefined,
  False,
  True,
  Int32,
  Double,
  /** Its hexadecimal digits, as a string value. */
  BigInt,
  /** u8 length below LONG_STRING, then a byte for each character. */
  ShortLatin1,
  /** u32 length, then a byte for each character. */
  Latin1,
  /** u32 length, then the code units as they are, so lone surrogates survive. */
  Utf16,
  /** u32 length, then each item or a Hole. */
  Array,
  Hole,
  /** The bytes of its shape, then a value for each key. See shapes.ts. */
  Record,
  /** u32 count, then a key and a value for each. */
  Object,
  NullPrototypeObject,
  Map,
  /** u32 count, then each member. */
  Set,
  /** Its time, as a number value. */
  Date,
  /** Source, flags and lastIndex. */
  RegExp,
  /** Index in ERROR_TYPES, u32 count, then key, enumerability and value for each. */
  Error,
  /** Index in BINARY_TYPES, u32 byte length, then the bytes. */
  Binary,
  /** u32 address of a shared object. */
  Shared,
  /** u32 offset in the value of an earlier Record, then a value for each of its keys. */
  RecordLike,
}

export const ERROR_TYPES: readonly string[] = [
  "Error",
  "EvalError",
  "RangeError",
  "ReferenceError",
  "SyntaxError",
  "TypeError",
  "URIError",
  "AggregateError",
];

export const BINARY_TYPES: readonly string[] = [
  "ArrayBuffer",
  "DataView",
  "Buffer",
  "Int8Array",
  "Uint8Array",
  "Uint8ClampedArray",
  "Int16Array",
  "Uint16Array",
  "Int32Array",
  "Uint32Array",
  "Float16Array",
  "Float32Array",
  "Float64Array",
  "BigInt64Array",
  "BigUint64Array",
];

export const MAX_DEPTH = 1000;
export const MAX_ENCODED_BYTES = 256 * 2 ** 20;

/** The most that a number, a constant or a short string takes. */
export const SMALL_VALUE_BYTES = 33;

/** From this length Node's native string copying beats a loop. */
export const LONG_STRING = 32;
