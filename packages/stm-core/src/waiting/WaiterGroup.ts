import { RECHECK_MILLISECONDS, type ReadSet } from "./ReadSet.js";

export interface Waiter {
  readonly readSet: ReadSet;
  /** Its place among all of this thread's waits. */
  readonly number: number;
  group: WaiterGroup | undefined;
  wake(): void;
}

/** Looking at this many cells costs less than the wake-up that asked for it. */
export const FEW_CELLS = 128;
/** One change can bump the channel several times, as a waiter leaves marks on all that it read. */
const VAIN_LOOKS_BEFORE_REST = 4;
/** About thirty times what a look at a cell takes. */
const REST_MILLISECONDS_PER_CELL = 0.0005;

// Taken now, so that a test's fake timers do not hold back wake-ups.
const { setTimeout: startTimer, clearTimeout: stopTimer } = globalThis;

/**
 * Waiters whose cells are looked at together. A wake-up does not say which cell it is for, so a large group that
 * keeps finding it was for others rests between looks. One that comes during a rest is dealt with at its end.
 */
export class WaiterGroup {
  readonly waiters = new Set<Waiter>();
  cellCount = 0;
  #vainLooks = 0;
  #rest: ReturnType<typeof setTimeout> | undefined;
  #owesLook = false;

  add(waiter: Waiter): void {
    waiter.group?.remove(waiter);
    waiter.group = this;
    this.waiters.add(waiter);
    this.cellCount += waiter.readSet.size;
  }

  remove(waiter: Waiter): void {
    waiter.group = undefined;
    this.waiters.delete(waiter);
    this.cellCount -= waiter.readSet.size;
    if (this.waiters.size > 0 || this.#rest === undefined) return;
    stopTimer(this.#rest);
    this.#endRest();
  }

  /** Wakes those with a changed cell, and says whether there were any. */
  look(): boolean {
    const before = this.waiters.size;
    for (const waiter of this.waiters) if (!waiter.readSet.watch()) waiter.wake();
    return this.waiters.size < before;
  }

  /** For when the channel has been bumped. */
  alert(): void {
    if (this.#rest !== undefined) {
      this.#owesLook = true;
    } else if (this.look() || this.cellCount <= FEW_CELLS) {
      this.#vainLooks = 0;
    } else if (++this.#vainLooks >= VAIN_LOOKS_BEFORE_REST) {
      const milliseconds = Math.min(this.cellCount * REST_MILLISECONDS_PER_CELL, RECHECK_MILLISECONDS);
      this.#rest = startTimer(() => this.#endRest(), milliseconds);
    }
  }

  #endRest(): void {
    const owesLook = this.#owesLook;
    this.#rest = undefined;
    this.#owesLook = false;
    if (owesLook) this.alert();
    else this.#vainLooks = 0;
  }
}
