import { CELL_BYTES, EMPTY_CELL, OK } from "../../kernel/abi.js";
import { checkFunction, checkInteger } from "../checks.js";
import { Hold } from "../sharing/Hold.js";
import { atomically } from "../transaction/atomically.js";
import { attempt } from "../transaction/attempt.js";
import type { Matcher } from "../values/equality.js";
import { type Recipe, applyRecipe } from "../values/recipes.js";
import { compareAndSet, exchange, readCommitted } from "./committed.js";
import { LOST, Purpose, foundValue, stage } from "./transfer.js";

function succeed(outcome: number): void {
  if (outcome !== OK) attempt.fail(outcome);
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
    this.hold.assertUsable();
    return this.hold.length;
  }

  #cellAt(index: number): number {
    const { hold } = this;
    if (typeof index !== "number" || index >>> 0 !== index || index >= hold.reach) {
      checkInteger("index", index, 0, this.length - 1);
    }
    return hold.start + index * CELL_BYTES;
  }

  #rangeAt(index: number, count: number): number {
    checkInteger("count", count, 0, this.length);
    checkInteger("index", index, 0, this.length - count);
    return this.hold.start + index * CELL_BYTES;
  }

  #joins(cell: number, count: number): boolean {
    const { heap } = this.hold;
    return attempt.ready === heap.number || attempt.join(heap, cell, count);
  }

  #found(purpose: Purpose): T {
    const { heap } = this.hold;
    const value = foundValue(heap, purpose);
    return value === LOST ? attempt.fail(heap.kernel.foundKind()) : (value as T);
  }

  #read(cell: number, purpose: Purpose): T {
    const { heap } = this.hold;
    if (!this.#joins(cell, 1)) return readCommitted(heap, cell, purpose) as T;
    const number = heap.kernel.read(cell);
    return number === number ? (number as T) : this.#found(purpose);
  }

  #write(cell: number, value: T): void {
    const { heap } = this.hold;
    stage(heap, value);
    succeed(heap.kernel.write(cell));
  }

  /** Whether an access can go straight to the kernel. `get` and `set` stay small enough to inline. */
  #isReady(index: number): boolean {
    const { hold } = this;
    return attempt.ready === hold.heapNumber && typeof index === "number" && index >>> 0 === index && index < hold.reach;
  }

  get(index: number): T {
    if (!this.#isReady(index)) return this.#read(this.#cellAt(index), Purpose.Use);
    const number = this.hold.kernel.read(this.hold.start + index * CELL_BYTES);
    return number === number ? (number as T) : this.#found(Purpose.Use);
  }

  /** Returns the previous value. */
  set(index: number, value: T): T {
    if (typeof value !== "number" || !this.#isReady(index)) return this.#setAny(index, value);
    const cell = this.hold.start + index * CELL_BYTES;
    const number = this.hold.kernel.swapNumber(cell, value);
    return number === number ? (number as T) : this.#overwrite(cell, this.#found(Purpose.Replace), value);
  }

  #setAny(index: number, value: T): T {
    const cell = this.#cellAt(index);
    return attempt.running ? this.#overwrite(cell, this.#read(cell, Purpose.Replace), value) : this.atomicSet(index, value);
  }

  #overwrite(cell: number, previous: T, value: T): T {
    this.#write(cell, value);
    return previous;
  }

  /** Like `set`, but it does not decode the previous value or take holds on objects in it. */
  put(index: number, value: T): void {
    const cell = this.#cellAt(index);
    if (this.#joins(cell, 1)) this.#write(cell, value);
    else atomically(() => this.put(index, value));
  }

  /** Stores the cells' `empty` value. */
  clear(index: number): void {
    const cell = this.#cellAt(index);
    const { heap, address } = this.hold;
    if (this.#joins(cell, 1)) succeed(heap.kernel.copyCells(cell, address + EMPTY_CELL, 1));
    else atomically(() => this.clear(index));
  }

  /** Applies an immer recipe and returns the new value. */
  update(index: number, recipe: Recipe<T>): T {
    return atomically(() => {
      this.put(index, applyRecipe(this.get(index), recipe));
      return this.get(index);
    });
  }

  /** Applies a recipe at the commit, to the latest value, unless the transaction uses the cell first. */
  commute(index: number, recipe: Recipe<T>): void {
    const cell = this.#cellAt(index);
    checkFunction("recipe", recipe);
    const apply = (): void => this.#write(cell, applyRecipe(this.#read(cell, Purpose.Replace), recipe));
    if (this.#joins(cell, 0) && !this.hold.kernel.isLogged(cell)) attempt.defer(cell, apply);
    else atomically(apply);
  }

  /** Tests a cell with a matcher from `equalTo`, taking no holds on objects in its value. */
  matches(index: number, matcher: Matcher): boolean {
    return matcher(this.#read(this.#cellAt(index), Purpose.Compare));
  }

  /** Copies `count` values from `source`, which may be these cells, without re-encoding them. */
  copy(index: number, source: Cells<T>, sourceIndex: number, count: number): void {
    const to = this.#rangeAt(index, count);
    const from = source.#rangeAt(sourceIndex, count);
    atomically(() => {
      source.#joins(from, count);
      this.#joins(to, count);
      succeed(this.hold.heap.kernel.copyCells(to, from, count));
    });
  }

  /** One consistent snapshot of the first `size` values. */
  toArray(size: number = this.length): T[] {
    checkInteger("size", size, 0, this.length);
    return atomically(() => {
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
    const part = this.get(index);
    this.hold.keepPart(index, Hold.of(part));
    return part;
  }

  /** Stores a new part, or null, and takes over this thread's hold on it. */
  setPart(index: number, part: T): void {
    this.put(index, part);
    this.hold.keepPart(index, Hold.of(part));
  }

  atomicGet(index: number): T {
    return readCommitted(this.hold.heap, this.#cellAt(index), Purpose.Use) as T;
  }

  /** Returns the previous value. */
  atomicSet(index: number, value: T): T {
    const previous = exchange(this.hold, this.#cellAt(index), value) as T;
    this.hold.heap.kernel.countCommit();
    return previous;
  }

  /** False only if the cell really held a value that is not equal to `expected`. */
  atomicCompareAndSet(index: number, expected: T, value: T): boolean {
    const replaced = compareAndSet(this.hold, this.#cellAt(index), expected, value);
    if (replaced) this.hold.heap.kernel.countCommit();
    return replaced;
  }
}
