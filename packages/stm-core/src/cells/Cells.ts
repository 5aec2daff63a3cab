import { CELL_BYTES, EMPTY_CELL } from "../../kernel/abi.js";
import { checkFunction, checkInteger } from "../checks.js";
import { heapMismatch } from "../errors.js";
import { Hold } from "../lifetime/Hold.js";
import { FOR_CALLER, READ } from "../scope/Holding.js";
import { Scope } from "../scope/Scope.js";
import { attempt, readyKernel } from "../transaction/attempt.js";
import { defer } from "../transaction/deferred.js";
import { atomically, outOfLine, readyCell } from "../transaction/inlining.js";
import type { Matcher } from "../values/equality.js";
import { type Recipe, applyRecipe, applyToStored } from "../values/recipes.js";
import type { EncodedValue } from "./EncodedValue.js";
import { cellAt, isInReach, lengthOf, rangeAt } from "./addresses.js";
import { steadyNumbers } from "./bulk.js";
import { readPart } from "./parts.js";
import { compareAndSet, exchange, readCommitted } from "./committed.js";
import { Purpose } from "./found.js";
import { checkFound, found, joins, read, succeed, write, writeAndRead } from "./logged.js";

// `get`, `set`, `put` and `atomicGet` try a number first. These do the rest, for any value.

/** `asked` is the cell if the kernel has read it, and found no number. */
const getAny = outOfLine(function (this: Cells, index: number, asked: number): unknown {
  const { hold } = this;
  return asked === 0 ? read(hold, cellAt(hold, index), Purpose.Use) : found(hold, Purpose.Use);
});

const setAny = outOfLine(function (this: Cells, index: number, value: unknown, asked: number): unknown {
  if (!attempt.running) return this.atomicSet(index, value);
  const { hold } = this;
  if (asked === 0) return write(hold, cellAt(hold, index), value, true);
  const previous = found(hold, Purpose.Replace);
  write(hold, asked, value, false);
  return previous;
});

const putAny = outOfLine(function (this: Cells, index: number, value: unknown, asked: number): void {
  const { hold } = this;
  const cell = cellAt(hold, index);
  if (asked !== 0) checkFound(hold);
  if (attempt.running) write(hold, cell, value, false);
  else atomically(() => this.put(index, value));
});

const atomicGetAny = outOfLine(function (this: Cells, index: number): unknown {
  return readCommitted(this.hold.heap, cellAt(this.hold, index), Purpose.Use, FOR_CALLER);
});

const guessAny = outOfLine(function (this: Cells, index: number): unknown {
  const { hold } = this;
  return attempt.running && hold.kernel.readsSnapshot() ? this.get(index) : atomicGetAny[0].call(this, index);
});

function copyRange(target: Hold, to: number, source: Hold, from: number, count: number): void {
  joins(source, from, count);
  joins(target, to, count);
  succeed(target.kernel.copyCells(to, from, count));
}

function copyAtomically(...range: Parameters<typeof copyRange>): void {
  atomically(() => copyRange(...range));
}

/**
 * The cells of one shared object: what a shared class is written with. Each method joins the running
 * transaction or else is one atomic step. The `atomic*` methods ignore a running transaction.
 */
export class Cells<T = unknown> {
  /** @internal */
  readonly hold: Hold;

  /** @internal */
  constructor(hold: Hold) {
    this.hold = hold;
  }

  /** How many cells there are. It never changes. */
  get length(): number {
    return lengthOf(this.hold);
  }

  /** False once the thread's hold has ended, after which every other member throws. */
  get isHeld(): boolean {
    return !this.hold.disposed;
  }

  get(index: number): T {
    const cell = readyCell(this.hold, index);
    const number = cell === 0 ? NaN : readyKernel.read(cell);
    return (number === number ? number : getAny[0].call(this, index, cell)) as T;
  }

  /** Returns the previous value. */
  set(index: number, value: T | EncodedValue<T>): T {
    const cell = typeof value === "number" ? readyCell(this.hold, index) : 0;
    const number = cell === 0 ? NaN : readyKernel.swapNumber(cell, value as number);
    return (number === number ? number : setAny[0].call(this, index, value, cell)) as T;
  }

  /** Like `set`, but it does not decode the previous value or take holds on objects in it. */
  put(index: number, value: T | EncodedValue<T>): void {
    const cell = typeof value === "number" ? readyCell(this.hold, index) : 0;
    const number = cell === 0 ? NaN : readyKernel.swapNumber(cell, value as number);
    if (number !== number) putAny[0].call(this, index, value, cell);
  }

  /** Stores the cells' `empty` value. */
  clear(index: number): void {
    const cell = cellAt(this.hold, index);
    const { heap, address } = this.hold;
    if (joins(this.hold, cell, 1)) succeed(heap.kernel.copyCells(cell, address + EMPTY_CELL, 1));
    else atomically(() => this.clear(index));
  }

  /** Applies an immer recipe and returns the new value. */
  update(index: number, recipe: Recipe<T>): T {
    let updated: T | undefined;
    // A body that returns no object has the quickest commit. The record benchmarks show it.
    const body = (): void => {
      const value = this.get(index);
      checkFunction("recipe", recipe);
      const next = applyToStored(value, recipe);
      if (typeof next === "number") this.put(index, (updated = next));
      else updated = writeAndRead(this.hold, cellAt(this.hold, index), next) as T;
    };
    if (attempt.running) attempt.nest(body);
    else atomically(body);
    return updated as T;
  }

  /** Applies a recipe at the commit, to the latest value, unless the transaction uses the cell first. */
  commute(index: number, recipe: Recipe<T>): void {
    const cell = cellAt(this.hold, index);
    checkFunction("recipe", recipe);
    const apply = (): void => {
      // The caller never sees what the recipe read.
      const scope = new Scope();
      write(this.hold, cell, applyRecipe(read(this.hold, cell, Purpose.Replace) as T, recipe), false);
      scope.close(READ);
    };
    if (joins(this.hold, cell, 0) && !this.hold.kernel.isLogged(cell)) defer(cell, apply);
    else atomically(apply);
  }

  /** Tests a cell with a matcher from `equalTo`, taking no holds on objects in its value. */
  matches(index: number, matcher: Matcher): boolean {
    return matcher(read(this.hold, cellAt(this.hold, index), Purpose.Compare));
  }

  /** Copies `count` values from `source`, which may be these cells, without re-encoding them. */
  copy(index: number, source: Cells<T>, sourceIndex: number, count: number): void {
    const to = rangeAt(this.hold, index, count);
    const from = rangeAt(source.hold, sourceIndex, count);
    if (source.hold.heap !== this.hold.heap) throw heapMismatch("The copy is between");
    // One cell cannot be left half copied, so it needs no scope of its own.
    if (count === 1 && attempt.running) copyRange(this.hold, to, source.hold, from, 1);
    else copyAtomically(this.hold, to, source.hold, from, count);
  }

  /**
   * Overwrites cell `gap` by moving the values between it and `end`, on either side, one cell towards it.
   * Cell `end` becomes empty. Nothing is re-encoded.
   */
  shift(gap: number, end: number): void {
    const { hold } = this;
    const gapCell = cellAt(hold, gap);
    const endCell = cellAt(hold, end);
    if (joins(hold, Math.min(gapCell, endCell), Math.abs(end - gap) + 1)) {
      succeed(hold.kernel.shiftCells(gapCell, endCell, hold.address + EMPTY_CELL));
    } else {
      atomically(() => this.shift(gap, end));
    }
  }

  /** One consistent snapshot of the first `size` values. */
  toArray(size: number = this.length): T[] {
    checkInteger("size", size, 0, this.length);
    const numbers = attempt.running ? undefined : steadyNumbers(this.hold, size);
    if (numbers !== undefined) return numbers as T[];
    return atomically(() => {
      const { hold } = this;
      joins(hold, hold.start, size);
      succeed(hold.kernel.openRange(hold.start, size));
      const values: T[] = [];
      for (let index = 0; index < size; index++) values.push(this.get(index));
      return values;
    });
  }

  /**
   * Reads a cell that holds a part of this object, or null. A part is a shared object that nothing
   * else refers to, such as a list's backing array. Its hold is managed for you, and lasts until the
   * part is replaced, this object is disposed or the thread yields: get it anew in each operation.
   */
  part(index: number): T {
    return readPart(this.hold, index) as T;
  }

  /** Stores a new part, or null, and takes over this thread's hold on it. */
  setPart(index: number, part: T): void {
    this.put(index, part);
    this.hold.keepPart(index, Hold.of(part));
  }

  /**
   * A committed value that may be out of date, for a search that goes on to prove its answer with `get`. It costs what
   * `atomicGet` does, but a transaction that reads a snapshot is given the snapshot's value, and so keeps it.
   */
  guess(index: number): T {
    const { hold } = this;
    if (isInReach(hold, index)) {
      const number = hold.kernel.peekNumber(hold.start + index * CELL_BYTES);
      if (number === number) return number as T;
    }
    return guessAny[0].call(this, index) as T;
  }

  atomicGet(index: number): T {
    const { hold } = this;
    if (isInReach(hold, index)) {
      const number = hold.kernel.peekNumber(hold.start + index * CELL_BYTES);
      if (number === number) return number as T;
    }
    return atomicGetAny[0].call(this, index) as T;
  }

  /** Returns the previous value. */
  atomicSet(index: number, value: T | EncodedValue<T>): T {
    const { hold } = this;
    const cell = cellAt(hold, index);
    if (typeof value === "number" && attempt.running === false) {
      const number = hold.kernel.peekNumber(cell);
      if (number === number && hold.kernel.replaceNumber(cell, number, value)) return number as T;
    }
    const previous = exchange(hold, cell, value) as T;
    hold.kernel.countCommit();
    return previous;
  }

  /** False only if the cell really held a value that is not equal to `expected`. */
  atomicCompareAndSet(index: number, expected: T, value: T | EncodedValue<T>): boolean {
    const { hold } = this;
    const cell = cellAt(hold, index);
    const plain = typeof expected === "number" && typeof value === "number" && attempt.running === false;
    if (plain && hold.kernel.replaceNumber(cell, expected, value)) return true;
    const replaced = compareAndSet(hold, cell, expected, value);
    if (replaced) hold.kernel.countCommit();
    return replaced;
  }
}
