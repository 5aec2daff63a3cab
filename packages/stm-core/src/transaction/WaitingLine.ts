import { TimeoutError, insideTransaction } from "../errors.js";
import { claimThread } from "../platform.js";
import { afterWait } from "../waiting/waiters.js";
import { attempt } from "./attempt.js";
import {
  ASYNC_OPTIONS,
  type AsyncTransactionOptions,
  type Body,
  checkBody,
  deadlineAfter,
  signalOf,
  timeoutOf,
} from "./options.js";
import { type Wait, rerun } from "./rerun.js";
import { Setback, runAttempt } from "./run.js";

interface Call {
  readonly attempts: Generator<Wait, unknown, void>;
  readonly signal: AbortSignal | undefined;
  resolve(result: unknown): void;
  reject(error: unknown): void;
  stopWaiting: (() => void) | undefined;
  ahead: Call | undefined;
  behind: Call | undefined;
}

function* attemptsAt(body: () => unknown, deadline: number): Generator<Wait, unknown, void> {
  const result = runAttempt(body);
  return result instanceof Setback ? yield* rerun(body, result, deadline, true) : result;
}

/**
 * Asynchronous transactions of one thread that take effect in the order that they were asked for. Only the first
 * makes attempts, so a long line costs no more than a short one. It is not shared, and so holds up no other thread.
 */
export class WaitingLine {
  #first: Call | undefined;
  #last: Call | undefined;

  /** Like `atomicallyAsync`, once the earlier calls have ended. The time in line counts towards the timeout. */
  run<T, Then = never>(body: Body<T, Then>, options?: AsyncTransactionOptions): Promise<T> {
    if (attempt.running) throw insideTransaction("atomicallyAsync");
    return new Promise<T>((resolve, reject) => {
      checkBody(body);
      const deadline = deadlineAfter(timeoutOf(options, ASYNC_OPTIONS));
      const signal = signalOf(options);
      signal?.throwIfAborted();
      claimThread();
      const attempts = attemptsAt(body, deadline);
      const ahead = this.#last;
      const call: Call = { attempts, signal, resolve, reject, stopWaiting: undefined, ahead, behind: undefined };
      this.#last = call;
      if (ahead === undefined) {
        this.#first = call;
        this.#serve();
      } else {
        ahead.behind = call;
        call.stopWaiting = afterWait(null, deadline, signal, () => this.#giveUp(call));
      }
    });
  }

  /** Runs calls until one has to wait. */
  #serve(): void {
    for (let call = this.#first; call !== undefined; call = this.#first) {
      const { attempts, signal } = call;
      call.stopWaiting?.();
      try {
        const step = signal?.aborted ? attempts.throw(signal.reason) : attempts.next();
        if (!step.done) {
          call.stopWaiting = afterWait(step.value.readSet, step.value.until, signal, () => this.#serve());
          return;
        }
        call.resolve(step.value);
      } catch (error) {
        call.reject(error);
      }
      this.#remove(call);
    }
  }

  #giveUp(call: Call): void {
    const { signal } = call;
    // Those ahead may only be waiting to be woken, which is no reason to time out.
    if (!signal?.aborted) this.#serve();
    if (call.ahead === undefined) return;
    this.#remove(call);
    call.reject(signal?.aborted ? signal.reason : new TimeoutError());
  }

  #remove(call: Call): void {
    const { ahead, behind } = call;
    if (ahead === undefined) this.#first = behind;
    else ahead.behind = behind;
    if (behind === undefined) this.#last = ahead;
    else behind.ahead = ahead;
    call.ahead = call.behind = undefined;
  }
}
