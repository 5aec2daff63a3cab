import { checkFunction, checkOptions } from "../checks.js";
import { insideTransaction } from "../errors.js";
import { nextTurn, reportUncaught } from "../platform.js";
import { type Matcher, equalTo } from "../values/equality.js";
import { captureReads } from "./run.js";
import { atomicallyAsync } from "./atomically.js";
import { type Body, checkBody } from "./options.js";
import { attempt, checkResult } from "./attempt.js";
import { afterCommit } from "./control.js";
import { waitAsync } from "../waiting/waiters.js";

/** Options for {@link watch}. */
export interface WatchOptions {
  /** Gets the error that ended the watch, from the selector or the listener. By default it is uncaught. */
  onError?: (error: unknown) => void;
}

/** A result that no cell could hold, such as a class instance, is compared by identity. */
function sameAs(previous: unknown): Matcher {
  try {
    const matches = equalTo(previous);
    return (value) => {
      try {
        return matches(value);
      } catch {
        return false;
      }
    };
  } catch {
    return (value) => Object.is(value, previous);
  }
}

/** The selector's result, and a promise of the next change to what it read, unless that is nothing. */
function select<T>(selector: () => T, signal: AbortSignal): { value: T; changed?: Promise<void> } {
  const selection: { value: T; changed?: Promise<void> } = { value: checkResult(selector()) };
  if (attempt.hasWrites()) {
    throw new TypeError("A watch selector must only read. Write from the listener instead.");
  }
  const readSet = captureReads();
  // At once, so that it also hears of an object that the listener disposes.
  if (readSet !== null) afterCommit(() => void (selection.changed = waitAsync(readSet, Infinity, signal)));
  return selection;
}

async function follow<T>(selector: () => T, listener: (value: T) => void, signal: AbortSignal): Promise<void> {
  let unchanged: Matcher | undefined;
  for (let changed: Promise<void> | undefined = nextTurn(); changed !== undefined;) {
    await changed;
    const selection = await atomicallyAsync(() => select(selector, signal), { signal });
    signal.throwIfAborted();
    if (!unchanged?.(selection.value)) {
      unchanged = sameAs(selection.value);
      listener(selection.value);
    }
    ({ changed } = selection);
  }
}

/**
 * Calls `listener` from this thread's event loop with the selector's first result, and again
 * whenever a commit changes it. It may skip states, but never the last. The watch keeps the process
 * alive until the returned function stops it.
 */
export function watch<T, Then = never>(
  selector: Body<T, Then>,
  listener: (value: T) => void,
  options: WatchOptions = {},
): () => void {
  checkBody(selector);
  checkFunction("listener", listener);
  checkOptions(options, ["onError"]);
  const { onError = reportUncaught } = options;
  checkFunction("onError", onError);
  if (attempt.running) throw insideTransaction("watch");
  const controller = new AbortController();
  const { signal } = controller;
  follow<T>(selector, listener, signal).catch((error: unknown) => {
    if (signal.aborted && error === signal.reason) return;
    controller.abort();
    onError(error);
  });
  return () => controller.abort();
}
