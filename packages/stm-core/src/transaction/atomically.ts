import { OK } from "../../kernel/abi.js";
import { checkFunction, checkOptions, describe } from "../checks.js";
import { asyncBody, insideTransaction } from "../errors.js";
import { FIRST_HEAP, quick } from "../heap/quick.js";
import { canBlock, claimThread, sleep } from "../platform.js";
import { RETRY_SIGNAL, attempt } from "./attempt.js";
import { rerun } from "./rerun.js";
import { NOT_TRIED, Setback, THREW, conclude, runAttempt } from "./run.js";
import { waitAsync } from "../waiting/waiters.js";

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

/** Options for {@link atomically}. */
export interface TransactionOptions {
  /** Milliseconds to keep waiting or rerunning before a `TimeoutError`. The body runs at least once. */
  timeout?: number | undefined;
}

/** Options for {@link atomicallyAsync}. */
export interface AsyncTransactionOptions extends TransactionOptions {
  /** Ends the wait with the signal's reason. */
  signal?: AbortSignal | undefined;
}

type Tagged = { [Symbol.toStringTag]?: string };

const OPTIONS = ["timeout"];
const ASYNC_OPTIONS = ["timeout", "signal"];

/** @internal */
export function checkBody(body: unknown): void {
  checkFunction("A transaction body", body);
  // Async functions and generators have a tag, in any realm, and ordinary functions have none.
  if ((body as Tagged)[Symbol.toStringTag] !== undefined) throw asyncBody();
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

function runNested<T>(body: () => T, timeout: number): T {
  try {
    return attempt.scope(body);
  } finally {
    if (attempt.signal === RETRY_SIGNAL && timeout < attempt.extra.timeout) attempt.extra.timeout = timeout;
  }
}

function rerunBlocking<T>(body: () => T, setback: Setback, deadline: number): T {
  const attempts = rerun(body, setback, deadline, canBlock());
  for (;;) {
    const step = attempts.next();
    if (step.done) return step.value;
    const { readSet, until } = step.value;
    if (readSet === null) sleep(until - performance.now());
    else readSet.sleep(until);
  }
}

function runGeneral<T>(body: () => T, options: TransactionOptions | undefined): T {
  checkBody(body);
  const timeout = timeoutOf(options, OPTIONS);
  if (attempt.running) return runNested(body, timeout);
  claimThread();
  const deadline = deadlineAfter(timeout);
  const result = runAttempt(body);
  return result instanceof Setback ? rerunBlocking(body, result, deadline) : result;
}

function finishQuick<T>(body: () => T, result: T, thrown: unknown, outcome: number): T {
  const concluded = conclude(result, thrown, outcome);
  return concluded instanceof Setback ? rerunBlocking(body, concluded, Infinity) : concluded;
}

// Called through an array and `call`, which V8 cannot see past, so that they take none of its inlining budget.
const GENERAL = [runGeneral];
const FINISHER = [finishQuick];

/**
 * Runs `body` as one transaction and returns its result. The body is rerun after a conflict, so it
 * should have no other effects. If it throws, nothing changes. Inside another transaction it joins
 * that one, and a throw undoes only its own writes.
 */
export function atomically<T, Then = never>(body: Body<T, Then>, options?: TransactionOptions): T {
  // This is `runAttempt` for the plainest case, small enough for V8 to inline along with its body.
  // The transfer benchmark justifies the repetition.
  const state = attempt;
  if (
    state.idle !== FIRST_HEAP ||
    options !== undefined ||
    typeof body !== "function" ||
    (body as Tagged)[Symbol.toStringTag] !== undefined
  ) {
    return GENERAL[0].call(null, body, options) as T;
  }
  state.idle = 0;
  state.running = true;
  state.ready = FIRST_HEAP;
  let result: T | undefined;
  let thrown: unknown;
  let outcome = NOT_TRIED;
  try {
    result = body() as T;
    if (state.ready === FIRST_HEAP && state.extras === null && typeof result !== "object") {
      outcome = quick.commit();
    }
  } catch (error) {
    thrown = error;
    outcome = THREW;
  }
  state.running = false;
  state.ready = 0;
  if (outcome !== OK) return FINISHER[0].call(null, body, result, thrown, outcome) as T;
  state.idle = FIRST_HEAP;
  return result as T;
}

async function runAsync<T>(body: () => T, options: AsyncTransactionOptions | undefined): Promise<T> {
  checkBody(body);
  const deadline = deadlineAfter(timeoutOf(options, ASYNC_OPTIONS));
  const signal = signalOf(options);
  signal?.throwIfAborted();
  claimThread();
  const result = runAttempt(body);
  if (!(result instanceof Setback)) return result;

  const attempts = rerun(body, result, deadline, true);
  let step = attempts.next();
  while (!step.done) {
    await waitAsync(step.value.readSet, step.value.until, signal);
    step = signal?.aborted ? attempts.throw(signal.reason) : attempts.next();
  }
  return step.value;
}

/**
 * Like {@link atomically}, with the same synchronous body, but it waits without blocking the event
 * loop. The first attempt is made before it returns. A pending call keeps the process alive.
 */
export function atomicallyAsync<T, Then = never>(body: Body<T, Then>, options?: AsyncTransactionOptions): Promise<T> {
  if (attempt.running) throw insideTransaction("atomicallyAsync");
  return runAsync<T>(body, options);
}

/** Whether this thread is inside a transaction body. */
export function inTransaction(): boolean {
  return attempt.running;
}
