import {
  type AsyncTransactionOptions,
  type Cells,
  SharedObject,
  type TransactionOptions,
  atomically,
  inTransaction,
  retry,
} from "@worker-stm/core";
import { isClosed, nothingLeft } from "./closing.js";
import { linesByObject } from "./lines.js";

// What a source supplies, each inside a transaction. Symbols cannot clash with the members of a user's subclass.

/** @internal */
export const HAS_NEXT = Symbol("hasNext");
/** @internal */
export const PEEK_NEXT = Symbol("peekNext");
/** @internal */
export const REMOVE_NEXT = Symbol("removeNext");
/** @internal */
export const CLOSING_CELLS = Symbol("closingCells");

/** @internal Stands for the next value when there is none. */
export const NOTHING = Symbol("nothing");

const takers = linesByObject();

/** What queues and subscriptions have in common: taking values one by one, waiting for them, and coming to an end. */
export abstract class Source<Out> extends SharedObject implements AsyncIterable<Out> {
  /** @internal It decodes nothing. */
  abstract [HAS_NEXT](): boolean;
  /** @internal There must be one. */
  abstract [PEEK_NEXT](): unknown;
  /** @internal The next value, or NOTHING. `isAlone` says that the transaction does nothing else. */
  abstract [REMOVE_NEXT](isAlone: boolean): unknown;

  /** @internal */
  [CLOSING_CELLS](): Cells {
    return this.cells;
  }

  /** Whether `close` has been called. Values may still be left to take. */
  get closed(): boolean {
    return isClosed(this[CLOSING_CELLS]());
  }

  /** The next value, or `undefined` if there is none. */
  peek(): Out | undefined {
    return atomically(() => (this[HAS_NEXT]() ? this[PEEK_NEXT]() : undefined)) as Out | undefined;
  }

  /** Removes and returns the next value, or returns `undefined` if there is none. */
  poll(): Out | undefined {
    const isAlone = !inTransaction();
    return atomically(() => {
      const value = this[REMOVE_NEXT](isAlone);
      return value === NOTHING ? undefined : value;
    }) as Out | undefined;
  }

  /** Removes and returns the next value. While there is none it retries, or after `close` throws `CLOSED`. */
  take(options?: TransactionOptions): Out {
    const isAlone = !inTransaction();
    return atomically(() => {
      const value = this[REMOVE_NEXT](isAlone);
      if (value !== NOTHING) return value;
      if (isClosed(this[CLOSING_CELLS]())) throw nothingLeft();
      return retry();
    }, options) as Out;
  }

  /** Like `take`, without blocking the event loop. One thread's calls are served in the order made. */
  takeAsync(options?: AsyncTransactionOptions): Promise<Out> {
    return takers(this).run(() => this.take(), options);
  }

  /** Takes each value as it is asked for, until none is left after `close`. Leaving early takes nothing more. */
  [Symbol.asyncIterator](): AsyncIterableIterator<Out> {
    const leaving = new AbortController();
    const { signal } = leaving;
    const step = (): IteratorResult<Out> =>
      this[HAS_NEXT]() || !isClosed(this[CLOSING_CELLS]()) ? { done: false, value: this.take() } : done();
    // Not a generator, whose `return` would wait for a pending `next` and so lose the value that ended it.
    return {
      next: () =>
        takers(this)
          .run(step, { signal })
          .catch((error: unknown) => (signal.aborted && error === signal.reason ? done() : Promise.reject(error))),
      return(value?: unknown) {
        leaving.abort();
        return Promise.resolve(done(value));
      },
      [Symbol.asyncIterator]() {
        return this;
      },
    };
  }
}

function done(value?: unknown): IteratorReturnResult<unknown> {
  return { done: true, value };
}
