// The thread's one attempt, and the states that it passes through.
//
//   IDLE or PRIMED -> RUNNING <-> READY -> LEFT -> RUNNING, to commit or undo -> IDLE or PRIMED
//
// A stack overflow can strike at any call, so each step out of a body is an assignment. Only this file makes those,
// and inlining.ts, which repeats the plainest paths.

import { CELL_BYTES, HEAP_FULL, INTERRUPTED, NO_MARK } from "../../kernel/abi.js";
import { isPromise } from "../checks.js";
import { HeapFullError, asyncBody, cutShort, heapMismatch, interrupted, noTransaction } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import type { Kernel } from "../heap/kernel.js";
import { Scope, journal } from "../scope/Scope.js";
import { Extras } from "./Extras.js";

/** Between attempts, with no log open. */
const IDLE = 0;
/** The same, and the last attempt used the thread's first heap, so the next may go straight to READY. */
export const PRIMED = 1;
/** The body has ended and its log may be open. If an attempt finds this, an overflow cut the last one short. */
export const LEFT = 2;
/** In a body. Each access must check for a signal, another heap and deferred updates. */
export const RUNNING = 3;
/** In a body on the thread's first heap, where an access needs none of those checks. */
export const READY = 4;

type State = typeof IDLE | typeof PRIMED | typeof LEFT | typeof RUNNING | typeof READY;

// Beside the kernel's outcomes: the body has returned and no commit has been tried, or something threw.
export const NOT_TRIED = -1;
export const THREW = -2;

/** The kernel that READY refers to, filled in once. A constant, so that V8 knows each target when it compiles a call. */
export const readyKernel = {} as Pick<Kernel, "read" | "swapNumber" | "readTagged" | "swapTagged" | "commit">;

/** The state in which an access to this heap needs no checks. For any but the first, there is none. */
export function readyStateOf(heap: Heap | null): number {
  return heap?.number === 1 ? READY : -1;
}

// Signals unwind the body. They are made once, so raising one captures no stack.
function createSignal(reason: string): Error {
  const message = `worker-stm is unwinding the transaction ${reason}. Let this error pass.`;
  return Object.freeze(Object.assign(new Error(message), { name: "TransactionSignal", stack: message }));
}
export const CONFLICT_SIGNAL = createSignal("to rerun it");
export const RETRY_SIGNAL = createSignal("to wait");

export function checkResult<T>(result: T): T {
  if (isPromise(result)) throw asyncBody();
  return result;
}

/** Commits an attempt whose body has ended, or undoes it. */
export type Conclude<Result> = (result: never, thrown: unknown, outcome: number) => Result;

/** A read that the body was given from outside the log. */
export interface Premise {
  /** Logs it, or raises a conflict if it no longer holds. It is called before the body reads more, or waits. */
  log(): void;
}

class Attempt {
  state: State = IDLE;
  /**
   * The heap whose log it uses. Until its first access that is a guess, the last one's, which
   * spares nearly every transaction a slow first step.
   */
  heap: Heap | null = null;
  /** Once raised, it decides the attempt's fate, whatever the body catches. */
  signal: unknown = null;
  extras: Extras | null = null;
  premise: Premise | null = null;
  /** The kernel's mark for the innermost nested scope, and how many of those are open. */
  #mark = NO_MARK;
  #depth = 0;

  get running(): boolean {
    return this.state >= RUNNING;
  }

  /** Ask for it before a hold or an effect arises, as its scope begins when it is made. */
  get extra(): Extras {
    return (this.extras ??= new Extras());
  }

  /** The heap of the cells used so far, if any. */
  get usedHeap(): Heap | null {
    return (this.running && this.heap?.kernel.loggedCount()) || this.hasDeferred() ? this.heap : null;
  }

  // ---- From beginning to end

  /** Runs one attempt. `prepare` is called once the last has been cleared up. */
  run<Result>(body: () => unknown, conclude: Conclude<Result>, prepare?: () => void): Result {
    if (this.state === LEFT) this.#clearUp();
    let result: unknown;
    let thrown: unknown;
    let outcome = NOT_TRIED;
    this.state = this.state === PRIMED ? READY : RUNNING;
    try {
      prepare?.();
      result = body();
    } catch (error) {
      thrown = error;
      outcome = THREW;
    }
    this.state = LEFT;
    return this.finish(conclude, result, thrown, outcome);
  }

  /** Enters the transaction again for `conclude`, which calls `end` unless the stack overflows. */
  finish<Result>(conclude: Conclude<Result>, result: unknown, thrown: unknown, outcome: number): Result {
    this.state = RUNNING;
    try {
      return conclude(result as never, thrown, outcome);
    } finally {
      if (this.state >= RUNNING) this.state = LEFT;
    }
  }

  /** Leaves the transaction, and lets go of what had to outlast its log. */
  end(extras: Extras | null, isLogClosed: boolean): void {
    this.state = !isLogClosed ? LEFT : readyStateOf(this.heap) === READY ? PRIMED : IDLE;
    this.signal = this.extras = this.premise = null;
    extras?.release();
  }

  /** Finishes undoing an attempt that was cut short, unless it had committed. */
  #clearUp(): void {
    const { extras } = this;
    if (this.heap?.kernel.wasCommitted()) {
      journal.effects.length = 0;
      this.extras = null;
    }
    this.discardLog();
    this.extras?.scope.fail();
    this.#mark = NO_MARK;
    this.#depth = 0;
    this.end(extras, true);
  }

  /** Between attempts, for a thread that is leaving: the next will not guess that it uses the last one's heap. */
  forgetHeap(): void {
    if (this.state === LEFT) this.#clearUp();
    this.heap = null;
    this.state = IDLE;
  }

  discardLog(): void {
    this.heap?.kernel.discard();
  }

  /** Where the thread is, for `recoverTo`. */
  get position(): number {
    return this.running ? this.#depth + 1 : 0;
  }

  /** For after code that may have been terminated, which runs no `finally` and so leaves no transaction. */
  recoverTo(position: number): void {
    if (this.position === position) return;
    if (position > 0) {
      this.#depth = position - 1;
      this.signal = cutShort();
      this.state = RUNNING;
    } else {
      this.state = LEFT;
      this.#clearUp();
    }
  }

  // ---- In the body

  /** For calls that have no meaning outside a transaction. */
  require(call: string): void {
    if (!this.running) throw noTransaction(call);
    if (this.signal !== null) throw this.signal;
    if (this.premise !== null) this.#logPremise(this.premise);
  }

  #logPremise(premise: Premise): void {
    this.premise = null;
    try {
      premise.log();
    } catch (error) {
      // The body may catch it and go on.
      this.premise = premise;
      this.state = RUNNING;
      throw error;
    }
  }

  /** Prepares for an access to `count` cells. False if no transaction is running. */
  join(heap: Heap, cell: number, count: number): boolean {
    if (!this.running) return false;
    if (this.signal !== null) throw this.signal;
    if (this.premise !== null) this.#logPremise(this.premise);
    if (this.heap !== heap) this.#moveTo(heap);
    if (this.hasDeferred()) {
      for (let index = 0; index < count; index++) this.extra.deferred?.apply(cell + index * CELL_BYTES);
    } else if (readyStateOf(heap) === READY) {
      this.state = READY;
    }
    return true;
  }

  /** Nothing has been written yet, so every open scope has the mark 0 in either heap. */
  #moveTo(heap: Heap): void {
    if (this.usedHeap !== null) throw heapMismatch("The transaction uses objects from");
    this.discardLog();
    const { read, swapNumber, readTagged, swapTagged, commit } = heap.kernel;
    if (readyStateOf(heap) === READY && !("commit" in readyKernel)) {
      Object.assign(readyKernel, { read, swapNumber, readTagged, swapTagged, commit });
    }
    this.state = RUNNING;
    this.heap = heap;
    if (this.#mark !== NO_MARK) heap.kernel.enterScope();
  }

  hasDeferred(): boolean {
    return this.extras?.deferred?.isEmpty === false;
  }

  hasWrites(): boolean {
    return this.heap?.kernel.hasWrites() === 1 || this.hasDeferred();
  }

  /** Makes the next access check for deferred updates. */
  unready(): void {
    if (this.state === READY) this.state = RUNNING;
  }

  raise(signal: unknown): never {
    this.signal = signal;
    if (this.state === READY) this.state = RUNNING;
    throw signal;
  }

  /** Throws for a kernel outcome other than OK. */
  fail(outcome: number): never {
    if (outcome === HEAP_FULL) throw new HeapFullError();
    this.raise(outcome === INTERRUPTED ? interrupted() : CONFLICT_SIGNAL);
  }

  /** Runs `body` in a scope, so that if it throws, its writes, holds and effects alone are undone. */
  nest<T>(body: () => T): T {
    if (this.signal !== null) throw this.signal;
    const scope = new Scope();
    const outerMark = this.#mark;
    const mark = (this.#mark = this.heap?.kernel.enterScope() ?? 0);
    let kept = false;
    this.#depth++;
    try {
      const result = checkResult(body());
      if (this.signal !== null) throw this.signal;
      kept = true;
      return result;
    } finally {
      this.#mark = outerMark;
      try {
        if (kept) {
          this.heap?.kernel.keepScope(mark, outerMark);
        } else {
          this.heap?.kernel.undoScope(mark, outerMark);
          // A conflict undoes more than this scope, once it has been reported.
          if (this.signal !== CONFLICT_SIGNAL) this.extras?.undo(scope, this.signal === RETRY_SIGNAL);
        }
      } catch (overflow) {
        // The stack ran out with the scope half closed, so the attempt must not commit.
        this.signal = overflow;
        this.state = RUNNING;
      }
      this.#depth--;
    }
  }
}

export const attempt = new Attempt();
