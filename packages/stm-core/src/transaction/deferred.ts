// Updates that `commute` puts off until the commit, or until the body uses their cell.

import { CONFLICT, GIVE_WAY, OK } from "../../kernel/abi.js";
import type { Heap } from "../heap/Heap.js";
import { Scope } from "../scope/Scope.js";
import type { Deferred } from "./Extras.js";
import { CONFLICT_SIGNAL, attempt } from "./attempt.js";
import { backOff, giveWayBriefly, takeBriefLease } from "./contention.js";

/** After this many losses the deferred updates take priority by themselves. */
const TRIES_BEFORE_LEASE = 32;
/** After this many, the whole transaction is rerun, and competes for longer terms. */
const DEFERRED_TRIES = 256;

class DeferredUpdates implements Deferred {
  readonly #byCell = new Map<number, (() => void)[]>();

  get isEmpty(): boolean {
    return this.#byCell.size === 0;
  }

  add(cell: number, update: () => void): void {
    const updates = this.#byCell.get(cell) ?? [];
    this.#byCell.set(cell, updates);
    updates.push(update);
    attempt.unready();
    attempt.extra.addEffect({
      undo: () => {
        updates.pop();
        if (updates.length === 0) this.#byCell.delete(cell);
      },
    });
  }

  apply(cell: number): void {
    const updates = this.#byCell.get(cell);
    if (updates === undefined) return;
    attempt.nest(() => {
      this.#byCell.delete(cell);
      attempt.extra.addEffect({
        undo: () => {
          this.#byCell.set(cell, updates);
          attempt.unready();
        },
      });
      for (const update of updates) update();
    });
  }

  applyAll(): void {
    for (const cell of this.#byCell.keys()) this.apply(cell);
  }
}

function deferredUpdates(): DeferredUpdates {
  return (attempt.extra.deferred ??= new DeferredUpdates()) as DeferredUpdates;
}

export function defer(cell: number, update: () => void): void {
  deferredUpdates().add(cell, update);
}

/** Applies the deferred updates to the latest values and commits, redoing only them on a conflict. */
export function commitDeferred(heap: Heap): number {
  const { kernel } = heap;
  const readByBody = kernel.loggedCount();
  const { rollbackHooks } = attempt.extra;
  const hooksOfBody = rollbackHooks.length;
  for (let tries = 1; ; tries++) {
    rollbackHooks.length = hooksOfBody;
    const scope = new Scope();
    let outcome = CONFLICT;
    try {
      attempt.nest(() => {
        deferredUpdates().applyAll();
        outcome = kernel.commit();
        if (outcome !== OK) attempt.fail(outcome);
      });
      return OK;
    } catch (error) {
      if (outcome === OK) return OK;
      if (attempt.signal !== CONFLICT_SIGNAL) throw error;
    }
    attempt.signal = null;
    if (tries === DEFERRED_TRIES || (outcome === GIVE_WAY && !giveWayBriefly(heap))) return outcome;
    if (!kernel.rewind(readByBody)) return outcome;
    attempt.extra.undo(scope, true);
    backOff(heap, tries);
    if (tries >= TRIES_BEFORE_LEASE) takeBriefLease(heap);
  }
}
