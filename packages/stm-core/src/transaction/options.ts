// What a transaction is called with, and the checks on it.

import { checkFunction, checkOptions, describe, isSuspending } from "../checks.js";
import { asyncBody } from "../errors.js";

/**
 * A function that returns `T` synchronously: one that returns a promise does not compile. `Then` is
 * inferred from the result's `then`, because testing `T` itself would refuse generic code.
 */
export type Body<T, Then = never> = (() => T) &
  (() => { then: Then } | NonNullable<unknown> | null | undefined | void) &
  (0 extends 1 & Then
    ? unknown
    : [Extract<Then, CallableFunction>] extends [never]
      ? unknown
      : "A transaction body must be synchronous");

/** Options for `atomically`. */
export interface TransactionOptions {
  /** Milliseconds to keep waiting or rerunning before a `TimeoutError`. The body runs at least once. */
  timeout?: number | undefined;
}

/** Options for `atomicallyAsync`. */
export interface AsyncTransactionOptions extends TransactionOptions {
  /** Ends the wait with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** @internal */
export const OPTIONS = ["timeout"];
/** @internal */
export const ASYNC_OPTIONS = ["timeout", "signal"];

/** @internal */
export function checkBody(body: unknown): void {
  checkFunction("A transaction body", body);
  if (isSuspending(body as object)) throw asyncBody();
}

/** @internal */
export function timeoutOf(options: TransactionOptions | undefined, known: readonly string[]): number {
  if (options === undefined) return Infinity;
  checkOptions(options, known);
  const { timeout = Infinity } = options;
  if (typeof timeout !== "number") throw new TypeError(`timeout must be a number, but is ${describe(timeout)}`);
  if (!(timeout >= 0)) throw new RangeError(`timeout ${timeout} is out of range: it must be 0 or more milliseconds`);
  return timeout;
}

/** @internal */
export function deadlineAfter(timeout: number): number {
  return timeout === Infinity ? timeout : performance.now() + timeout;
}

/** @internal */
export function signalOf(options: AsyncTransactionOptions | undefined): AbortSignal | undefined {
  const signal = options?.signal;
  if (signal === undefined || typeof signal?.throwIfAborted === "function") return signal;
  throw new TypeError(`signal must be an AbortSignal, but is ${describe(signal)}`);
}
