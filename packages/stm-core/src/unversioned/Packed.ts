import { FIRST_ELEMENT, STORAGE_FLOAT64, STORAGE_INT32, STORAGE_INT64, STORAGE_INT8 } from "../../kernel/abi.js";
import { checkInteger, describe } from "../checks.js";
import type { Kernel } from "../heap/kernel.js";
import type { Hold } from "../lifetime/Hold.js";

/** The types of packed element. `int64` is a bigint, and the others are numbers. */
export type PackedType = "int8" | "int32" | "int64" | "float64";

/** @internal */
export const STORAGE_BY_TYPE = new Map<PackedType, number>([
  ["int8", STORAGE_INT8],
  ["int32", STORAGE_INT32],
  ["int64", STORAGE_INT64],
  ["float64", STORAGE_FLOAT64],
]);

/**
 * The packed elements of one shared object. Each method is one atomic step on one element, and ignores
 * a running transaction. Integers wrap. Doubles are compared by their bits, and there is one NaN.
 */
export abstract class Packed<T> {
  /** @internal */
  readonly hold: Hold;
  /** @internal */
  readonly kernel: Kernel;
  /** @internal */
  readonly start: number;
  /** @internal */
  readonly count: number;
  /** @internal The log2 of an element's size. */
  readonly shift: number;

  /** @internal */
  constructor(hold: Hold, shift: number) {
    this.hold = hold;
    this.kernel = hold.kernel;
    this.start = hold.address + FIRST_ELEMENT;
    this.count = hold.kernel.elementCount(hold.address);
    this.shift = shift;
  }

  /** How many elements there are. It never changes. */
  get length(): number {
    this.hold.assertUsable();
    return this.count;
  }

  abstract get(index: number): T;
  abstract getAndSet(index: number, value: T): T;
  abstract getAndAdd(index: number, delta: T): T;
  abstract addAndGet(index: number, delta: T): T;
  abstract compareAndSet(index: number, expected: T, value: T): boolean;
  /** What an element would hold once set to `value`. If none could, the error calls it `name`. */
  abstract wrap(name: string, value: T): T;

  /** Reads each element in turn, so it is no snapshot. */
  toArray(): T[] {
    return Array.from({ length: this.length }, (_, index) => this.get(index));
  }
}

// Arguments are checked and never coerced, so none of the user's code can run, and dispose the object,
// between the check on the hold and the access.

function elementAt(packed: Packed<unknown>, index: number): number {
  if (typeof index !== "number" || index >>> 0 !== index || index >= packed.count || packed.hold.disposed === true) {
    checkInteger("index", index, 0, packed.length - 1);
  }
  return (packed.start + (index << packed.shift)) | 0;
}

function refuse(name: string, value: unknown, expected: string): never {
  throw new TypeError(`${name} must be ${expected}, but is ${describe(value)}`);
}

function checkWideInteger(name: string, value: number): void {
  if (!Number.isInteger(double(name, value))) throw new RangeError(`${name} must be an integer, but is ${value}`);
}

function integer(name: string, value: number): number {
  if (typeof value !== "number" || (value | 0) !== value) checkWideInteger(name, value);
  return value | 0;
}

function long(name: string, value: bigint): bigint {
  return typeof value === "bigint" ? value : refuse(name, value, "a bigint");
}

function double(name: string, value: number): number {
  return typeof value === "number" ? value : refuse(name, value, "a number");
}

class PackedIntegers extends Packed<number> {
  get(index: number): number {
    return this.kernel.loadInteger(elementAt(this, index), this.shift);
  }

  getAndSet(index: number, value: number): number {
    return this.kernel.swapInteger(elementAt(this, index), this.shift, integer("value", value));
  }

  getAndAdd(index: number, delta: number): number {
    return this.kernel.addInteger(elementAt(this, index), this.shift, integer("delta", delta));
  }

  addAndGet(index: number, delta: number): number {
    return this.narrow(this.getAndAdd(index, delta) + (delta | 0));
  }

  compareAndSet(index: number, expected: number, value: number): boolean {
    const element = elementAt(this, index);
    return (
      this.kernel.replaceInteger(element, this.shift, integer("expected", expected), integer("value", value)) === 1
    );
  }

  wrap(name: string, value: number): number {
    return this.narrow(integer(name, value));
  }

  private narrow(value: number): number {
    return this.shift === 0 ? (value << 24) >> 24 : value | 0;
  }
}

class PackedLongs extends Packed<bigint> {
  get(index: number): bigint {
    return this.kernel.loadLong(elementAt(this, index));
  }

  getAndSet(index: number, value: bigint): bigint {
    return this.kernel.swapLong(elementAt(this, index), long("value", value));
  }

  getAndAdd(index: number, delta: bigint): bigint {
    return this.kernel.addLong(elementAt(this, index), long("delta", delta));
  }

  addAndGet(index: number, delta: bigint): bigint {
    return BigInt.asIntN(64, this.getAndAdd(index, delta) + delta);
  }

  compareAndSet(index: number, expected: bigint, value: bigint): boolean {
    return this.kernel.replaceLong(elementAt(this, index), long("expected", expected), long("value", value)) === 1;
  }

  wrap(name: string, value: bigint): bigint {
    return BigInt.asIntN(64, long(name, value));
  }
}

class PackedDoubles extends Packed<number> {
  get(index: number): number {
    return this.kernel.loadDouble(elementAt(this, index));
  }

  getAndSet(index: number, value: number): number {
    return this.kernel.swapDouble(elementAt(this, index), double("value", value));
  }

  getAndAdd(index: number, delta: number): number {
    return this.kernel.addDouble(elementAt(this, index), double("delta", delta));
  }

  addAndGet(index: number, delta: number): number {
    return this.getAndAdd(index, delta) + delta;
  }

  compareAndSet(index: number, expected: number, value: number): boolean {
    return (
      this.kernel.replaceDouble(elementAt(this, index), double("expected", expected), double("value", value)) === 1
    );
  }

  wrap(name: string, value: number): number {
    return double(name, value);
  }
}

/** @internal For an object that has packed elements. */
export function packedOf(hold: Hold): Packed<unknown> {
  switch (hold.kernel.storageOf(hold.address)) {
    case STORAGE_INT8:
      return new PackedIntegers(hold, 0);
    case STORAGE_INT32:
      return new PackedIntegers(hold, 2);
    case STORAGE_INT64:
      return new PackedLongs(hold, 3);
    default:
      return new PackedDoubles(hold, 3);
  }
}
