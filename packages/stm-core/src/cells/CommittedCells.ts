import { KIND_NULL } from "../../kernel/abi.js";
import { checkFunction } from "../checks.js";
import { StmError, TimeoutError } from "../errors.js";
import { Hold } from "../lifetime/Hold.js";
import { endBorrowing } from "../lifetime/scoped.js";
import { canBlock } from "../platform.js";
import { BORROWED, FOR_CALLBACK, FOR_CALLER } from "../scope/Holding.js";
import { Scope } from "../scope/Scope.js";
import {
  ASYNC_OPTIONS,
  type AsyncTransactionOptions,
  OPTIONS,
  type TransactionOptions,
  deadlineAfter,
  signalOf,
  timeoutOf,
} from "../transaction/options.js";
import { ReadSet } from "../waiting/ReadSet.js";
import { waitAsync } from "../waiting/waiters.js";
import type { EncodedValue } from "./EncodedValue.js";
import { cellAt } from "./addresses.js";
import { readCommitted, writeCommitted } from "./committed.js";
import { Purpose } from "./found.js";

/** What an update makes of a value: the result to return and, unless it is left out, the value to store. */
export type UpdateStep<T, Result> = { result: Result } | { result: Result; next: T };

/** Stores `value` unless the cell has been written since it had `stamp`. With no stamp, it always does. */
function store(hold: Hold, cell: number, value: unknown, stamp?: number): boolean {
  const { kernel } = hold;
  const stored = writeCommitted(hold, cell, value, () => {
    kernel.peek(cell);
    return stamp === undefined || kernel.foundStamp() === stamp;
  });
  if (stored) kernel.countCommit();
  return stored;
}

/** What to sleep on, or null if the cell satisfies the predicate. */
function obstacle(hold: Hold, index: number, predicate: (value: never) => unknown, deadline: number): ReadSet | null {
  const cell = cellAt(hold, index);
  checkFunction("predicate", predicate);
  const scope = new Scope();
  try {
    const value = readCommitted(hold.heap, cell, Purpose.Use, FOR_CALLBACK);
    const stamp = hold.kernel.foundStamp();
    if (predicate(value as never)) return null;
    hold.assertUsable();
    if (performance.now() >= deadline) throw new TimeoutError("The wait timed out. Wait again, or raise its timeout.");
    return new ReadSet(hold.heap, new Map([[cell, stamp]]));
  } finally {
    scope.close(BORROWED);
  }
}

/**
 * The cells of one shared object, for a class that ignores transactions. Each method sees committed
 * state and takes effect at once. A function that is given a value only borrows the shared objects in
 * it: this thread keeps a new hold just on those that are in the method's result.
 */
export class CommittedCells<T = unknown> {
  /** @internal */
  readonly hold: Hold;

  /** @internal */
  constructor(hold: Hold) {
    this.hold = hold;
  }

  get(index: number): T {
    return readCommitted(this.hold.heap, cellAt(this.hold, index), Purpose.Use, FOR_CALLER) as T;
  }

  /** Whether the cell holds null. It decodes nothing. */
  isNull(index: number): boolean {
    const { kernel } = this.hold;
    return Number.isNaN(kernel.peek(cellAt(this.hold, index))) && kernel.foundKind() === KIND_NULL;
  }

  /** Returns what `select` makes of the value. */
  read<Result>(index: number, select: (value: T) => Result): Result {
    checkFunction("select", select);
    return this.update(index, (value) => ({ result: select(value) }));
  }

  /** Stores a copy of `value`, without decoding the previous one. */
  put(index: number, value: T | EncodedValue<T>): void {
    store(this.hold, cellAt(this.hold, index), value);
  }

  /**
   * Applies `step` to the value as one atomic change, and calls it again if another write came first.
   * If `step` stores something, then `copy` gave it the same value, in a copy that shares nothing editable.
   */
  update<Result>(index: number, step: (value: T, copy: () => T) => UpdateStep<T, Result>): Result {
    const { hold } = this;
    checkFunction("step", step);
    for (;;) {
      const cell = cellAt(hold, index);
      const scope = new Scope();
      let result: Result | undefined;
      try {
        const read = (): T => readCommitted(hold.heap, cellAt(hold, index), Purpose.Use, FOR_CALLBACK) as T;
        const value = read();
        const stamp = hold.kernel.foundStamp();
        const outcome = step(value, read);
        if ("next" in outcome && !store(hold, cell, outcome.next, stamp)) continue;
        return (result = outcome.result);
      } finally {
        endBorrowing(scope, result);
      }
    }
  }

  /** Blocks the thread until the cell's value satisfies `predicate`. */
  waitUntil(index: number, predicate: (value: T) => unknown, options?: TransactionOptions): void {
    const deadline = deadlineAfter(timeoutOf(options, OPTIONS));
    for (let readSet; (readSet = obstacle(this.hold, index, predicate, deadline));) {
      if (!canBlock()) throw new StmError("CANNOT_BLOCK", "This thread may not block. Use waitAsync().");
      readSet.sleep(deadline);
    }
  }

  /** Like `waitUntil`, without blocking the event loop. A pending call keeps the process alive. */
  async waitUntilAsync(
    index: number,
    predicate: (value: T) => unknown,
    options?: AsyncTransactionOptions,
  ): Promise<void> {
    const deadline = deadlineAfter(timeoutOf(options, ASYNC_OPTIONS));
    const signal = signalOf(options);
    this.hold.assertUsable();
    // The hold is reached through the wrapper, so that the wrapper is not collected during the wait.
    const { wrapper } = this.hold;
    for (;;) {
      signal?.throwIfAborted();
      const readSet = obstacle(Hold.of(wrapper) as Hold, index, predicate, deadline);
      if (readSet === null) return;
      await waitAsync(readSet, deadline, signal);
    }
  }
}
