import {
  type AsyncTransactionOptions,
  SharedObject,
  StmError,
  type TransactionOptions,
  checkInteger,
  registerSharedClass,
} from "@worker-stm/core";
import { storableFailure } from "./failures.js";

const MAX_COUNT = 10_000_000;

/** A failure whose details could not be stored. It takes no room in the heap. */
const BARE_FAILURE = false;

type Report<T> = { result: T } | { error: unknown } | typeof BARE_FAILURE;

// Cell 0 starts filled, and each report takes the first null cell by one compare-and-set, which both
// counts it and stores it. So the last cell says whether all have reported, even if there are none.

const isFilled = (report: unknown): boolean => report !== null;

function errorsIn<T>(report: Report<T> | null): unknown[] {
  if (report === BARE_FAILURE) return [new Error("A failure was reported, but its details could not be stored")];
  return report !== null && "error" in report ? [report.error] : [];
}

/** Collects one value or one failure from each of `count` tasks. It ignores a running transaction. */
export class Gather<T> extends SharedObject<Report<T> | null> {
  constructor(count: number) {
    checkInteger("count", count, 0, MAX_COUNT);
    super({ length: 1 + count, values: [{ result: undefined as T }] });
  }

  /** How many reports it waits for in all. */
  get count(): number {
    return this.cells.length - 1;
  }

  /** How many have yet to come. */
  get remaining(): number {
    return this.cells.length - this.firstUnfilled();
  }

  /** Reports a copy of `value`. If all have reported, it throws a `StmError` with the code `ALREADY_SET`. */
  resolve(value: T): void {
    this.report({ result: value });
  }

  /** Reports a failure, whatever `error` is. One that a cell cannot hold arrives as a plain `Error`. */
  reject(error: unknown): void {
    try {
      this.report({ error: storableFailure(error) });
    } catch {
      // If the fault is not in the error or a full heap, this throws it again.
      this.report(BARE_FAILURE);
    }
  }

  /**
   * Blocks the thread until all have reported, and returns the values in the order that they came. If
   * any failed, it throws an `AggregateError` of every failure.
   */
  wait(options?: TransactionOptions): T[] {
    this.committed.waitUntil(this.count, isFilled, options);
    return this.outcome();
  }

  /** Like `wait`, without blocking the event loop. A pending call keeps the process alive. */
  async waitAsync(options?: AsyncTransactionOptions): Promise<T[]> {
    await this.committed.waitUntilAsync(this.count, isFilled, options);
    return this.outcome();
  }

  protected override snapshot(): { count: number; remaining: number } {
    return { count: this.count, remaining: this.remaining };
  }

  private firstUnfilled(): number {
    const { committed } = this;
    let low = 0;
    for (let high = this.cells.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (committed.isNull(middle)) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private report(report: Report<T>): void {
    for (let index = this.firstUnfilled(); index <= this.count; index = this.firstUnfilled()) {
      if (this.cells.atomicCompareAndSet(index, null, report)) return;
    }
    throw new StmError(
      "ALREADY_SET",
      `All ${this.count} tasks have reported. Report once for each, or raise the count.`,
    );
  }

  private outcome(): T[] {
    const { committed, count } = this;
    const indexes = Array.from({ length: count }, (_, index) => 1 + index);
    const errors = indexes.flatMap((index) => committed.read(index, errorsIn));
    if (errors.length > 0) throw new AggregateError(errors, `${errors.length} of ${count} tasks failed`);
    return indexes.map((index) => (committed.get(index) as { result: T }).result);
  }
}

registerSharedClass("Gather", Gather);
