// A value's getters may use the very collection that it is going into. So they run first, and only once.

import { EncodedValue, inTransaction } from "@worker-stm/core";

/** A value that can be stored with none of the user's code running. */
export type Encoded<E> = E | EncodedValue<E>;

export function encode<E>(value: E): Encoded<E> {
  return typeof value === "object" ? new EncodedValue(value) : value;
}

/** For a value that is read more than once, such as a key. */
export function steadyCopy<E>(value: E): E {
  return typeof value === "object" ? new EncodedValue(value).decode() : value;
}

/** Owns `value` as it is now, for as long as `store` is pending. */
export function storeLater<E>(value: E, store: (encoded: EncodedValue<E>) => Promise<void>): Promise<void> {
  // For the error that `store` throws there.
  if (inTransaction()) return store(value as never);
  let encoded: EncodedValue<E>;
  try {
    encoded = new EncodedValue(value);
  } catch (error) {
    return Promise.reject(error);
  }
  return encoded.keepDuring(() => store(encoded));
}
