// The scopes that only own holds: the user's, and those of callbacks that borrow a value.

import { checkFunction, describe, isPromise, isSuspending } from "../checks.js";
import { asyncScope } from "../errors.js";
import { BORROWED, FOR_CALLER, SCOPED } from "../scope/Holding.js";
import { Scope } from "../scope/Scope.js";
import { attempt } from "../transaction/attempt.js";
import type { Body } from "../transaction/options.js";
import { reachOf } from "../values/reachable.js";
import { Hold } from "./Hold.js";

/**
 * Runs `body`, and then ends the holds that this thread first took inside it, by making, attaching or reading.
 * Objects in its result or its error, however deep, pass to the scope around it, or to the thread.
 */
export function scoped<T, Then = never>(body: Body<T, Then>): T {
  checkFunction("body", body);
  if (isSuspending(body)) throw asyncScope();
  const scope = new Scope();
  let outcome: unknown;
  try {
    outcome = body();
    if (isPromise(outcome)) throw asyncScope();
    return outcome as T;
  } catch (error) {
    throw (outcome = error);
  } finally {
    scope.close(SCOPED, outcome);
  }
}

/** Exempts a shared object from every open {@link scoped} call, and returns it. */
export function keep<T extends { dispose(): void }>(object: T): T {
  const hold = Hold.of(object);
  if (hold === undefined) throw new TypeError(`keep() takes a shared object, but was given ${describe(object)}`);
  hold.assertUsable();
  hold.renew(0);
  return object;
}

/**
 * @internal Ends a scope whose reads were `FOR_CALLBACK`. The caller gets `result` from a step that no rerun
 * undoes, so it keeps the objects in that even if a transaction was the first to read them.
 */
export function endBorrowing(scope: Scope, result: unknown): void {
  if (!scope.hasHoldings && attempt.extras === null) return;
  const { references, isPartial } = reachOf(result);
  for (const reference of isPartial ? [...references, ...scope.holdings(BORROWED)] : references) {
    if (reference instanceof Hold) reference.renew(FOR_CALLER);
  }
  scope.close(BORROWED);
}
