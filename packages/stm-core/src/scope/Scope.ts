import { reachOf } from "../values/reachable.js";
import { DISPOSING, Holding, MADE, READ, REVIVED, SPARED } from "./Holding.js";

/** Something done outside the cells that shares a transaction's fate: a hook, a deferred update or a dispose. */
export interface Effect {
  /** Called when its scope is undone. */
  undo?(): void;
  /** Called after the commit, outside the transaction. */
  commit?(): void;
}

/** The running transaction's effects, in the order that they were made. */
export const journal = { effects: [] as Effect[] };

/**
 * Owns the holds and effects that arise while it is open. An attempt, a nested transaction, an `orElse` branch, a
 * callback that borrows a value and `scoped` are each one. What it does not end or undo passes to the one around it.
 */
export class Scope {
  readonly #firstHolding = Holding.mark;
  readonly #firstEffect = journal.effects.length;

  get hasHoldings(): boolean {
    return Holding.anySince(this.#firstHolding);
  }

  /** Its holds that have any of these terms. */
  holdings(terms: number): Holding[] {
    return Holding.since(this.#firstHolding).filter((holding) => (holding.terms & terms) !== 0);
  }

  /** Ends its holds that have any of these terms, except on the objects in `result`. */
  close(terms: number, result?: unknown): void {
    if (!this.hasHoldings) return;
    const ending = this.holdings(terms);
    const passed = reachOf(ending.length > 0 ? result : undefined).references;
    for (const holding of ending) if (!passed.has(holding)) holding.end();
  }

  /** Undoes work that threw. What it read stays held, as the error may carry it. */
  fail(): void {
    this.close(MADE | DISPOSING);
    this.#undoEffects();
  }

  /** Undoes work that will be done again, or replaced. The holds that it cannot settle yet go to `leftovers`. */
  discard(leftovers: Holding[], hasRollbackHooks: boolean): void {
    for (const holding of this.holdings(MADE | READ | DISPOSING)) {
      const { terms } = holding;
      if (terms & MADE || (terms & READ && (terms & DISPOSING || !hasRollbackHooks))) {
        holding.drop();
      } else {
        holding.terms |= terms & READ ? SPARED : REVIVED;
        leftovers.push(holding);
      }
    }
    this.#undoEffects();
  }

  #undoEffects(): void {
    const { effects } = journal;
    // Each is removed only once it is undone, in case the stack overflows.
    for (; effects.length > this.#firstEffect; effects.pop()) effects[effects.length - 1].undo?.();
  }
}
