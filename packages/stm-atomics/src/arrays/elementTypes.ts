// The four packed arrays. Each is built from a length, with every element zero, or from values.

import { registerSharedClass } from "@worker-stm/core";
import { AtomicArray } from "./AtomicArray.js";

/** Signed 8-bit integers, which wrap. */
export class AtomicByteArray extends AtomicArray<number> {
  constructor(lengthOrValues: number | Iterable<number>) {
    super("int8", lengthOrValues);
  }
}

/** Signed 32-bit integers, which wrap. */
export class AtomicIntegerArray extends AtomicArray<number> {
  constructor(lengthOrValues: number | Iterable<number>) {
    super("int32", lengthOrValues);
  }
}

/** Signed 64-bit integers, as bigints, which wrap. */
export class AtomicLongArray extends AtomicArray<bigint> {
  constructor(lengthOrValues: number | Iterable<bigint>) {
    super("int64", lengthOrValues);
  }

  protected override get one(): bigint {
    return 1n;
  }
}

/** Doubles. They are compared by their bits, so `0` is not `-0`, and there is one `NaN`, which equals itself. */
export class AtomicDoubleArray extends AtomicArray<number> {
  constructor(lengthOrValues: number | Iterable<number>) {
    super("float64", lengthOrValues);
  }
}

registerSharedClass("AtomicByteArray", AtomicByteArray);
registerSharedClass("AtomicIntegerArray", AtomicIntegerArray);
registerSharedClass("AtomicLongArray", AtomicLongArray);
registerSharedClass("AtomicDoubleArray", AtomicDoubleArray);
