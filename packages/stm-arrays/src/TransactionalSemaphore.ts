import {
  type AsyncTransactionOptions,
  type Cells,
  SharedObject,
  type TransactionOptions,
  atomically,
  check,
  checkFunction,
  checkInteger,
  registerSharedClass,
} from "@worker-stm/core";
import { linesByObject } from "./queues/lines.js";

const AVAILABLE = 0;
const MOST_PERMITS = Number.MAX_SAFE_INTEGER;

const acquirers = linesByObject();

function checkCount(count: number): void {
  checkInteger("count", count, 0, MOST_PERMITS);
}

function tryTake(cells: Cells<number>, count: number): boolean {
  checkCount(count);
  const available = cells.get(AVAILABLE);
  if (available >= count) cells.set(AVAILABLE, available - count);
  return available >= count;
}

/**
 * A count of permits, which belong to nobody: those of a thread that is terminated do not come back. Each method
 * joins the running transaction, or is atomic.
 */
export class TransactionalSemaphore extends SharedObject<number> {
  constructor(permits: number) {
    checkInteger("permits", permits, 0, MOST_PERMITS);
    super({ length: 1, values: [permits] });
  }

  get available(): number {
    return this.cells.get(AVAILABLE);
  }

  /** Takes `count` permits if there are that many, and otherwise none. */
  tryAcquire(count = 1): boolean {
    return atomically(() => tryTake(this.cells, count));
  }

  /** Takes `count` permits at once, and retries until there are that many. */
  acquire(count = 1, options?: TransactionOptions): void {
    atomically(() => check(tryTake(this.cells, count)), options);
  }

  /** Like `acquire`, without blocking the event loop. One thread's calls are served in the order made. */
  acquireAsync(count = 1, options?: AsyncTransactionOptions): Promise<void> {
    try {
      // Now, and not when its turn comes.
      checkCount(count);
    } catch (error) {
      return Promise.reject(error);
    }
    return acquirers(this).run(() => this.acquire(count), options);
  }

  /** Adds `count` permits, which may make more than it began with. */
  release(count = 1): void {
    atomically(() => {
      const available = this.cells.get(AVAILABLE);
      checkInteger("count", count, 0, MOST_PERMITS - available);
      this.cells.set(AVAILABLE, available + count);
    });
  }

  /** Runs `task` with a permit, and releases that when it settles. `options` limit only the wait for the permit. */
  withPermit<T>(task: () => T | PromiseLike<T>, options?: AsyncTransactionOptions): Promise<T> {
    try {
      checkFunction("task", task);
    } catch (error) {
      return Promise.reject(error);
    }
    return this.acquireAsync(1, options).then(async () => {
      try {
        return await task();
      } finally {
        this.release();
      }
    });
  }

  toJSON(): { available: number } {
    return { available: this.available };
  }

  protected override snapshot(): unknown {
    return this.toJSON();
  }

  protected override describeCell(): string {
    return "available";
  }
}

registerSharedClass("TransactionalSemaphore", TransactionalSemaphore);
