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

/** Declared here, and with a setter, so that a subclass may have a `closed` of its own in any form. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- It must repeat the class's parameter.
export interface Source<Out> {
  /** Whether `close` has been called. Values may still be left to take. */
  readonly closed: boolean;
}

/** What queues and subscriptions have in common: taking values one by one, waiting for them, and coming to an end. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- The static block defines it.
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

  static {
    Object.defineProperty(this.prototype, "closed", {
      get(this: Source<unknown>): boolean {
        return isClosed(this[CLOSING_CELLS]());
      },
      set(this: object, value: unknown): void {
        Object.defineProperty(this, "closed", { value, writable: true, enumerable: true, configurable: true });
      },
      configurable: true,
    });
  }

  /** The next value, or `undefined` if there is none. */
  peek(): Out | undefined {
    return atomically(() => (this[HAS_NEXT]() ? this[PEEK_NEXT]() : undefined)) as Out | undefined;
  }

  /** Removes and returns the next value, or returns `undefined` if there is none. */
  poll(): Out | undefined {
    const isAlone = !inTransaction();
    let value: unknown;
    atomically(() => void (value = this[REMOVE_NEXT](isAlone)));
    return value === NOTHING ? undefined : (value as Out);
  }

  /** Removes and returns the next value. While there is none it retries, or after `close` throws `CLOSED`. */
  take(options?: TransactionOptions): Out {
    const isAlone = !inTransaction();
    let value: Out | undefined;
    // A body that returns no object has the quickest commit. The queue benchmark shows it.
    atomically(() => void (value = takeNext(this, isAlone)), options);
    return value as Out;
  }

  /** Like `take`, without blocking the event loop. One thread's calls are served in the order made. */
  takeAsync(options?: AsyncTransactionOptions): Promise<Out> {
    return takers(this).run(() => takeInLine(this), options);
  }

  /** Takes each value as it is asked for, until none is left after `close`. Leaving early takes nothing more. */
  [Symbol.asyncIterator](): AsyncIterator<Out> {
    const leaving = new AbortController();
    const { signal } = leaving;
    const step = (): IteratorResult<Out> =>
      this[HAS_NEXT]() || !isClosed(this[CLOSING_CELLS]()) ? { done: false, value: takeInLine(this) } : done();
    // Not a generator, whose `return` would wait for a pending `next` and so lose the value that ended it.
    const iterator: AsyncIterableIterator<Out> = {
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
    return iterator;
  }
}

function takeNext<Out>(source: Source<Out>, isAlone: boolean): Out {
  const value = source[REMOVE_NEXT](isAlone);
  if (value !== NOTHING) return value as Out;
  if (isClosed(source[CLOSING_CELLS]())) throw nothingLeft();
  return retry();
}

const ownTake = Source.prototype.take;

/** For a transaction that does nothing else, and so needs little log: a full heap must not stop the consumer. */
function takeInLine<Out>(source: Source<Out>): Out {
  return source.take === ownTake ? takeNext(source, true) : source.take();
}

function done(value?: unknown): IteratorReturnResult<unknown> {
  return { done: true, value };
}
