import {
  type AsyncTransactionOptions,
  SharedObject,
  type TransactionOptions,
  checkInteger,
  registerSharedClass,
} from "@worker-stm/core";

const isZero = (count: number): boolean => count === 0;

/** A latch that opens for good when its count reaches zero. It ignores a running transaction. */
export class CountDown extends SharedObject<number> {
  constructor(count: number) {
    checkInteger("count", count, 0, Number.MAX_SAFE_INTEGER);
    super({ length: 1, values: [count] });
  }

  /** What is left to count. */
  get count(): number {
    return this.committed.get(0);
  }

  /** Takes one off the count, unless it is zero. True for the one call that brings it there. */
  countDown(): boolean {
    for (let { count } = this; count > 0; { count } = this) {
      if (this.cells.atomicCompareAndSet(0, count, count - 1)) return count === 1;
    }
    return false;
  }

  /** Brings the count to zero. True if it was not there yet, and then no `countDown` is true. */
  fastForward(): boolean {
    return this.cells.atomicSet(0, 0) > 0;
  }

  isCountedDown(): boolean {
    return isZero(this.count);
  }

  /** Blocks the thread until the count is zero. */
  wait(options?: TransactionOptions): void {
    this.committed.waitUntil(0, isZero, options);
  }

  /** Like `wait`, without blocking the event loop. A pending call keeps the process alive. */
  waitAsync(options?: AsyncTransactionOptions): Promise<void> {
    return this.committed.waitUntilAsync(0, isZero, options);
  }

  toJSON(): number {
    return this.count;
  }

  protected override snapshot(): number {
    return this.count;
  }
}

registerSharedClass("CountDown", CountDown);
