// Running a transaction to its end, by blocking or not. `atomically` itself starts in inlining.ts.

import { insideTransaction } from "../errors.js";
import { canBlock, claimThread, sleep } from "../platform.js";
import { waitAsync } from "../waiting/waiters.js";
import { RETRY_SIGNAL, attempt } from "./attempt.js";
import {
  ASYNC_OPTIONS,
  type AsyncTransactionOptions,
  type Body,
  OPTIONS,
  type TransactionOptions,
  checkBody,
  deadlineAfter,
  signalOf,
  timeoutOf,
} from "./options.js";
import { rerun } from "./rerun.js";
import { Setback, conclude, runAttempt } from "./run.js";
import { guardAgainstTimeouts } from "./vm.js";

guardAgainstTimeouts();

function runNested<T>(body: () => T, timeout: number): T {
  if (timeout === Infinity) return attempt.nest(body);
  const { extra } = attempt;
  const call = extra.timedCalls++;
  try {
    return attempt.nest(body);
  } finally {
    if (attempt.signal === RETRY_SIGNAL) extra.timedWaits = [...extra.timedWaits, { call, timeout }];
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

/** @internal `atomically`, in any case. */
export function runTransaction<T>(body: () => T, options: TransactionOptions | undefined): T {
  checkBody(body);
  const timeout = timeoutOf(options, OPTIONS);
  if (attempt.running) return runNested(body, timeout);
  claimThread();
  const deadline = deadlineAfter(timeout);
  const result = runAttempt(body);
  return result instanceof Setback ? rerunBlocking(body, result, deadline) : result;
}

/** @internal The rest of a transaction whose first body has ended. */
export function finishTransaction<T>(body: () => T, result: T, thrown: unknown, outcome: number): T {
  const concluded = attempt.finish(conclude<T>, result, thrown, outcome);
  return concluded instanceof Setback ? rerunBlocking(body, concluded, Infinity) : concluded;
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
 * Like `atomically`, with the same synchronous body, but it waits without blocking the event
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
