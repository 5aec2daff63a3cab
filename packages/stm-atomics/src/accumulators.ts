// Doubles that many threads add to at once. Writers that meet move to stripes in separate cache lines,
// and a reader folds those.

import { type Packed, SharedObject, StmError, checkFunction, registerSharedClass } from "@worker-stm/core";
import { checkType } from "./checks.js";

/** Combines two doubles. It must be associative and commutative, and may be called more than once. */
export type DoubleOperator = (left: number, right: number) => number;

const add: DoubleOperator = (left, right) => left + right;

/** An operator's place here is its code in the heap. */
const NAMES = ["sum", "min", "max"] as const;
const NAMED_OPERATORS = [add, Math.min, Math.max];
const OWN_FUNCTION = NAMES.length;

// The elements: two that never change, and then the base and the stripes, a cache line apart.
const OPERATOR = 0;
const IDENTITY = 1;
const STRIDE = 8;
/** Starts as the identity, which is thus counted once. It takes whatever would make a stripe NaN. */
const BASE = STRIDE;
const FIRST_STRIPE = BASE + STRIDE;
const STRIPES = 32;
const LENGTH = FIRST_STRIPE + STRIPES * STRIDE;
/** In a stripe, NaN means that it has no value. */
const UNUSED = NaN;

/** Where this thread writes in every accumulator. Until it meets another writer, it folds in plain order. */
const thread = { place: BASE };

/** The functions that this thread has supplied. A wrapper can have no fields of its own. */
const suppliedOperators = new WeakMap<DoubleAccumulator, DoubleOperator>();

function checked(operator: DoubleOperator): DoubleOperator {
  return (left, right) => {
    const result = operator(left, right);
    checkType("The operator's result", result, "number");
    return result;
  };
}

/** Takes effect at one compare-and-set. */
function accumulate(elements: Packed<number>, operator: DoubleOperator, x: number): void {
  if (typeof x !== "number") checkType("x", x, "number");
  for (let { place } = thread; ;) {
    const previous = elements.get(place);
    const next = place !== BASE && Number.isNaN(previous) ? x : operator(previous, x);
    if (place !== BASE && Number.isNaN(next)) place = BASE;
    else if (elements.compareAndSet(place, previous, next)) return;
    else place = thread.place = FIRST_STRIPE + Math.floor(Math.random() * STRIPES) * STRIDE;
  }
}

function fold(operator: DoubleOperator, base: number, take: (stripe: number) => number): number {
  let result = base;
  for (let stripe = FIRST_STRIPE; stripe < LENGTH; stripe += STRIDE) {
    const value = take(stripe);
    if (!Number.isNaN(value)) result = operator(result, value);
  }
  return result;
}

function read(elements: Packed<number>, operator: DoubleOperator): number {
  return fold(operator, elements.get(BASE), (stripe) => elements.get(stripe));
}

/** Each stripe is exchanged, so a racing write is either in the result or still there. */
function drain(elements: Packed<number>, operator: DoubleOperator): number {
  const base = elements.getAndSet(BASE, elements.get(IDENTITY));
  return fold(operator, base, (stripe) => elements.getAndSet(stripe, UNUSED));
}

function contentsOf(code: number, identity: number): { packed: "float64"; length: number; values: number[] } {
  const values = new Array<number>(LENGTH).fill(UNUSED);
  values[OPERATOR] = code;
  values[IDENTITY] = values[BASE] = identity;
  return { packed: "float64", length: LENGTH, values };
}

function codeOf(operator: (typeof NAMES)[number] | DoubleOperator): number {
  const code = typeof operator === "function" ? OWN_FUNCTION : NAMES.indexOf(operator);
  if (code < 0) throw new TypeError('operator must be "sum", "min", "max" or a function');
  return code;
}

/**
 * A running sum, minimum, maximum or other fold of doubles, whose writers do not contend. Reads are no
 * snapshot: they count every write that came before them, and may count those that overlap them.
 */
export class DoubleAccumulator extends SharedObject<number> {
  /** A named operator travels with the handle. A function must be given to `withOperator` in each other thread. */
  constructor(operator: "sum" | "min" | "max" | DoubleOperator, identity: number) {
    checkType("identity", identity, "number");
    super(contentsOf(codeOf(operator), identity));
    if (typeof operator === "function") this.withOperator(operator);
  }

  /** Supplies, for this thread, the function that the accumulator was made with. Returns the accumulator. */
  withOperator(operator: DoubleOperator): this {
    checkFunction("operator", operator);
    const code = this.packed.get(OPERATOR);
    if (code !== OWN_FUNCTION) throw new TypeError(`The accumulator's operator is "${NAMES[code]}", and cannot change`);
    suppliedOperators.set(this, checked(operator));
    return this;
  }

  accumulate(x: number): void {
    accumulate(this.packed, this.operator, x);
  }

  get(): number {
    return read(this.packed, this.operator);
  }

  /** Goes back to the identity. */
  reset(): void {
    drain(this.packed, add);
  }

  /** Like `get` and `reset`, but a write that races with it is counted exactly once, now or later. */
  getThenReset(): number {
    // A function that is going to throw should do so before anything has been taken.
    if (suppliedOperators.has(this)) this.get();
    return drain(this.packed, this.operator);
  }

  toJSON(): number {
    return this.get();
  }

  protected override snapshot(): number | string {
    return this.knownOperator === undefined ? "<no operator in this thread>" : this.get();
  }

  private get knownOperator(): DoubleOperator | undefined {
    const code = this.packed.get(OPERATOR);
    return code === OWN_FUNCTION ? suppliedOperators.get(this) : NAMED_OPERATORS[code];
  }

  private get operator(): DoubleOperator {
    const operator = this.knownOperator;
    if (operator !== undefined) return operator;
    throw new StmError(
      "NO_OPERATOR",
      "The accumulator was made with a function, which cannot cross threads. Call withOperator() with it in this one.",
    );
  }
}

/** A `DoubleAccumulator` of sums, from zero. The order of additions, and so their rounding, is not fixed. */
export class DoubleAdder extends SharedObject<number> {
  constructor() {
    super(contentsOf(codeOf("sum"), 0));
  }

  add(x: number): void {
    accumulate(this.packed, add, x);
  }

  sum(): number {
    return read(this.packed, add);
  }

  reset(): void {
    this.sumThenReset();
  }

  /** Like `sum` and `reset`, but an addition that races with it is counted exactly once, now or later. */
  sumThenReset(): number {
    return drain(this.packed, add);
  }

  toJSON(): number {
    return this.sum();
  }

  protected override snapshot(): number {
    return this.sum();
  }
}

registerSharedClass("DoubleAccumulator", DoubleAccumulator);
registerSharedClass("DoubleAdder", DoubleAdder);
