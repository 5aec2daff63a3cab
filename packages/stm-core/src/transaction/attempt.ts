import { CELL_BYTES, HEAP_FULL, INTERRUPTED, NO_MARK } from "../../kernel/abi.js";
import { HeapFullError, asyncBody, heapMismatch, interrupted, noTransaction } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import type { CellRange } from "../waiting/ReadSet.js";

// Signals unwind the body. They are made once, so raising one captures no stack.
function createSignal(reason: string): Error {
  const message = `worker-stm is unwinding the transaction ${reason}. Let this error pass.`;
  return Object.freeze(Object.assign(new Error(message), { name: "TransactionSignal", stack: message }));
}
export const CONFLICT_SIGNAL = createSignal("to rerun it");
export const RETRY_SIGNAL = createSignal("to wait");

/** Something done outside the cells that follows the attempt's fate. */
export interface Effect {
  /** Called when its scope, or the attempt, is undone. */
  undo?(): void;
  /** Called after the commit, outside the transaction. */
  commit?(): void;
}

/** A hold that a logged read took. It is dropped if the reader's work is thrown away. */
export interface TentativeHold {
  dropIfTentative(): void;
}

/** What few attempts need. Plain reads and writes leave it unmade, and so allocate nothing. */
export class Extras {
  readonly effects: Effect[] = [];
  readonly rollbackHooks: (() => void)[] = [];
  /** What to let go of at the end: the lease, and holds on objects that the log may point into. */
  readonly releases: (() => void)[] = [];
  readonly taken: TentativeHold[] = [];
  /** Objects made by the attempt. */
  readonly made: CellRange[] = [];
  /** Updates put off until the commit, by cell. */
  readonly deferred = new Map<number, (() => void)[]>();
  /** An `atomic*` call of the body itself wrote a cell in the log. */
  selfInflicted = false;
  /** The shortest timeout of a nested transaction that retried. */
  timeout = Infinity;
}

export function checkResult<T>(result: T): T {
  if (typeof result === "object" && typeof (result as PromiseLike<unknown> | null)?.then === "function")
    throw asyncBody();
  return result;
}

/** The state of this thread's running transaction. */
class Attempt {
  running = false;
  /**
   * The heap whose log it uses. Until its first access that is a guess, the last one's, which
   * spares nearly every transaction a slow first step.
   */
  heap: Heap | null = null;
  /** That heap's number while an access needs no further checks, and otherwise 0. */
  ready = 0;
  /** Once raised, it decides the attempt's fate, whatever the body catches. */
  signal: unknown = null;
  extras: Extras | null = null;
  /**
   * That heap's number between attempts, and 0 from when one begins until its log has been closed.
   * If it stays 0, a stack overflow cut the attempt short, and the next one clears up.
   */
  idle = 0;
  #mark = NO_MARK;

  get extra(): Extras {
    return (this.extras ??= new Extras());
  }

  begin(): void {
    if (this.idle === 0) this.#clearUp();
    this.idle = 0;
    this.running = true;
    if (this.heap !== null) this.ready = this.heap.number;
  }

  /** Finishes undoing an attempt that a stack overflow cut short, unless it had committed. */
  #clearUp(): void {
    if (this.heap?.kernel.wasCommitted() && this.extras !== null) this.extras.effects.length = 0;
    this.discard();
    this.undoEffects(0);
    for (const release of this.extras?.releases ?? []) release();
    this.signal = this.extras = null;
  }

  discard(): void {
    this.heap?.kernel.discard();
  }

  /** The heap of the cells used so far, if any. */
  get usedHeap(): Heap | null {
    return (this.running && this.heap?.kernel.loggedCount()) || this.hasDeferred() ? this.heap : null;
  }

  /** For calls that have no meaning outside a transaction. */
  require(call: string): void {
    if (!this.running) throw noTransaction(call);
    if (this.signal !== null) throw this.signal;
  }

  /** Prepares for an access to `count` cells. False if no transaction is running. */
  join(heap: Heap, cell: number, count: number): boolean {
    if (!this.running) return false;
    if (this.signal !== null) throw this.signal;
    if (this.heap !== heap) this.#moveTo(heap);
    if (this.hasDeferred()) {
      for (let index = 0; index < count; index++) this.applyDeferred(cell + index * CELL_BYTES);
    } else {
      this.ready = heap.number;
    }
    return true;
  }

  /** Nothing has been written yet, so every open scope has the mark 0 in either heap. */
  #moveTo(heap: Heap): void {
    if (this.usedHeap !== null) throw heapMismatch("The transaction uses objects from");
    this.discard();
    this.heap = heap;
    if (this.#mark !== NO_MARK) heap.kernel.enterScope();
  }

  raise(signal: unknown): never {
    this.signal = signal;
    this.ready = 0;
    throw signal;
  }

  /** Throws for a kernel outcome other than OK. */
  fail(outcome: number): never {
    if (outcome === HEAP_FULL) throw new HeapFullError();
    this.raise(outcome === INTERRUPTED ? interrupted() : CONFLICT_SIGNAL);
  }

  /** Runs `body` so that, if it throws, its writes and effects alone are undone. */
  scope<T>(body: () => T): T {
    if (this.signal !== null) throw this.signal;
    const outerMark = this.#mark;
    const effects = this.extras?.effects.length ?? 0;
    const mark = (this.#mark = this.heap?.kernel.enterScope() ?? 0);
    let kept = false;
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
          this.undoEffects(effects);
        }
      } catch (overflow) {
        // The stack ran out with the scope half closed, so the attempt must not commit.
        this.signal = overflow;
        this.ready = 0;
      }
    }
  }

  undoEffects(keep: number): void {
    const effects = this.extras?.effects;
    // Each is removed only once it is undone, in case the stack overflows.
    for (; effects !== undefined && effects.length > keep; effects.pop()) effects[effects.length - 1].undo?.();
  }

  /** How many holds its reads have taken so far. */
  get takenCount(): number {
    return this.extras?.taken.length ?? 0;
  }

  /** Nobody could dispose these, and a thread that never yields would never collect them. */
  dropTakenSince(count: number): void {
    if (this.takenCount > count) for (const hold of this.extra.taken.splice(count)) hold.dropIfTentative();
  }

  hasDeferred(): boolean {
    return this.extras !== null && this.extras.deferred.size > 0;
  }

  /** Puts `update` off until the commit, or until the body uses the cell. */
  defer(cell: number, update: () => void): void {
    const { deferred, effects } = this.extra;
    const updates = deferred.get(cell) ?? [];
    deferred.set(cell, updates);
    updates.push(update);
    this.ready = 0;
    effects.push({
      undo() {
        updates.pop();
        if (updates.length === 0) deferred.delete(cell);
      },
    });
  }

  applyDeferred(cell: number): void {
    const { deferred, effects } = this.extra;
    const updates = deferred.get(cell);
    if (updates === undefined) return;
    this.scope(() => {
      deferred.delete(cell);
      effects.push({
        undo: () => {
          deferred.set(cell, updates);
          this.ready = 0;
        },
      });
      for (const update of updates) update();
    });
  }
}

export const attempt = new Attempt();
