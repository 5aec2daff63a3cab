import { checkFunction } from "../checks.js";
import { atomicallyAsync } from "../transaction/atomically.js";
import { atomically } from "../transaction/inlining.js";
import type { AsyncTransactionOptions, TransactionOptions } from "../transaction/options.js";
import { check } from "../transaction/control.js";
import type { Recipe } from "../values/recipes.js";
import { SharedObject, registerSharedClass } from "./SharedObject.js";
import { makeLight } from "./light.js";

function satisfying<T>(ref: TransactionalRef<T>, predicate: (value: T) => unknown): () => T {
  return () => {
    checkFunction("predicate", predicate);
    const value = ref.get();
    check(atomically(() => predicate(value)));
    return value;
  };
}

/** One shared cell. Its methods join the running transaction, or else are one atomic step each. */
export class TransactionalRef<T> extends SharedObject<T> {
  constructor(initial: T) {
    super({ length: 1, values: [initial] });
  }

  get(): T {
    return this.cells.get(0);
  }

  /** Stores a copy of `value` and returns the previous value. */
  set(value: T): T {
    return this.cells.set(0, value);
  }

  /** Applies an immer recipe and returns the new value. */
  update(recipe: Recipe<T>): T {
    return this.cells.update(0, recipe);
  }

  /** Applies a recipe to the latest value at the commit, so that other writers do not rerun the body. */
  commute(recipe: Recipe<T>): void {
    this.cells.commute(0, recipe);
  }

  /** The committed value, whatever a running transaction has written. */
  atomicGet(): T {
    return this.cells.atomicGet(0);
  }

  /** Takes effect at once, and stays if a running transaction rolls back. Returns the previous value. */
  atomicSet(value: T): T {
    return this.cells.atomicSet(0, value);
  }

  /** Like `atomicSet`, if the value is equal to `expected`. False only if it really was not. */
  atomicCompareAndSet(expected: T, value: T): boolean {
    return this.cells.atomicCompareAndSet(0, expected, value);
  }

  /** Retries until the value satisfies `predicate`, and returns it. */
  waitUntil(predicate: (value: T) => unknown, options?: TransactionOptions): T {
    return atomically(satisfying(this, predicate), options);
  }

  /** Like `waitUntil`, without blocking the event loop. */
  waitUntilAsync(predicate: (value: T) => unknown, options?: AsyncTransactionOptions): Promise<T> {
    return atomicallyAsync(satisfying(this, predicate), options);
  }

  toJSON(): T {
    return this.get();
  }

  protected override snapshot(): T {
    return this.get();
  }
}

makeLight(TransactionalRef.prototype);
registerSharedClass("TransactionalRef", TransactionalRef);
