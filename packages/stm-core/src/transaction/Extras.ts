import { reportUncaught } from "../platform.js";
import { type Holding, REVIVED, SPARED } from "../scope/Holding.js";
import { type Effect, Scope, journal } from "../scope/Scope.js";
import { NO_TIMED_WAITS } from "./NestedTimeouts.js";

/** What the attempt needs to know of its deferred updates. */
export interface Deferred {
  readonly isEmpty: boolean;
  /** Applies those of one cell, if it has any. */
  apply(cell: number): void;
}

/** What few attempts need. Plain reads and writes leave it unmade, and so allocate nothing. */
export class Extras {
  /** The attempt's outermost scope. */
  readonly scope = new Scope();
  /** These outlast the scope that added them. */
  readonly rollbackHooks: (() => void)[] = [];
  /** What to let go of once the log is closed: the lease, and holds on objects that the log may point into. */
  readonly releases: { release(): void }[] = [];
  deferred: Deferred | undefined;
  /** An `atomic*` call of the body itself wrote a cell in the log. */
  selfInflicted = false;
  /** How many nested transactions had a timeout, and those of them that retried. */
  timedCalls = 0;
  timedWaits = NO_TIMED_WAITS;
  /** Holds of discarded work, whose fate depends on how the transaction ends. */
  readonly #leftovers: Holding[] = [];

  addEffect(effect: Effect): void {
    journal.effects.push(effect);
  }

  undo(scope: Scope, isDiscarding: boolean): void {
    if (isDiscarding) scope.discard(this.#leftovers, this.rollbackHooks.length > 0);
    else scope.fail();
  }

  release(): void {
    for (const owned of this.releases) owned.release();
  }

  /** For when the rollback hooks can no longer run. */
  dropSpared(): void {
    for (const holding of this.#leftovers) if (holding.terms & SPARED) holding.drop();
  }

  /** Takes over the holds that the previous attempt took and disposed, as if this one had taken them. */
  inherit(previous: Extras): void {
    for (const holding of previous.#leftovers) {
      if ((holding.terms & REVIVED) === 0) continue;
      holding.retake();
      this.#leftovers.push(holding);
    }
  }

  /** For when the transaction has failed. Its error is already on its way to the caller, so a hook's goes uncaught. */
  rollBack(): void {
    for (const hook of this.rollbackHooks) {
      try {
        hook();
      } catch (error) {
        reportUncaught(error);
      }
    }
    for (const holding of this.#leftovers) if (holding.terms & REVIVED) holding.end();
  }
}
