// What a body can ask of its transaction.

import { checkFunction } from "../checks.js";
import { NO_TIMED_WAITS } from "./NestedTimeouts.js";
import { RETRY_SIGNAL, attempt } from "./attempt.js";
import { atomically } from "./inlining.js";
import { type Body, checkBody } from "./options.js";

/** Drops the attempt, and sleeps until a cell that it read has changed. */
export function retry(): never {
  attempt.require("retry");
  return attempt.raise(RETRY_SIGNAL);
}

/** Retries unless `condition` is truthy. */
export function check(condition: unknown): asserts condition {
  attempt.require("check");
  if (typeof condition === "function") throw new TypeError("check() takes a condition, not a function. Call it first.");
  if (!condition) retry();
}

/**
 * The result of the first branch that does not retry. A branch that retries has its writes undone,
 * and if all do, the transaction waits for a cell that any of them read.
 */
export function orElse<Results extends [unknown, ...unknown[]], Then = never>(
  ...branches: { [Index in keyof Results]: () => Results[Index] } & Body<unknown, Then>[]
): Results[number];
export function orElse(...branches: (() => unknown)[]): unknown {
  if (branches.length === 0) throw new TypeError("orElse() needs at least one branch");
  branches.forEach(checkBody);
  return atomically(() => {
    const timedWaits = attempt.extras?.timedWaits ?? NO_TIMED_WAITS;
    for (const branch of branches) {
      try {
        const result = attempt.nest(branch);
        // The branches before it are no longer being waited for.
        if (attempt.extras !== null) attempt.extras.timedWaits = timedWaits;
        return result;
      } catch (error) {
        if (attempt.signal !== RETRY_SIGNAL) throw error;
        attempt.signal = null;
      }
    }
    return retry();
  });
}

/**
 * Calls `hook` once, outside the transaction, after it commits. A hook from an undone branch never
 * runs. If a hook throws, the others still run, the commit stands and the caller gets the error.
 */
export function afterCommit(hook: () => void): void {
  checkFunction("hook", hook);
  attempt.require("afterCommit");
  attempt.extra.addEffect({ commit: () => hook() });
}

/**
 * Calls `hook` once, outside the transaction, if that ends in an error, a timeout or an abort.
 * An attempt that is rerun does not count.
 */
export function afterRollback(hook: () => void): void {
  checkFunction("hook", hook);
  attempt.require("afterRollback");
  attempt.extra.rollbackHooks.push(hook);
}
