import { checkFunction, checkOptions } from "../checks.js";
import { insideTransaction } from "../errors.js";
import { nextTurn, reportUncaught } from "../platform.js";
import { type Matcher, equalTo } from "../values/equality.js";
import { ReadSet } from "./ReadSet.js";
import { type Body, atomicallyAsync, checkBody } from "./atomically.js";
import { attempt, checkResult } from "./attempt.js";
import { waitAsync } from "./waiters.js";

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

function select<T>(selector: () => T): { value: T; readSet: ReadSet | null } {
  const value = checkResult(selector());
  if (attempt.heap?.kernel.hasWrites() || attempt.hasDeferred()) {
    throw new TypeError("A watch selector must only read. Write from the listener instead.");
  }
  return { value, readSet: ReadSet.capture() };
}

async function follow<T>(selector: () => T, listener: (value: T) => void, signal: AbortSignal): Promise<void> {
  let unchanged: Matcher | undefined;
  await nextTurn();
  for (;;) {
    const { value, readSet } = await atomicallyAsync(() => select(selector), { signal });
    signal.throwIfAborted();
    if (!unchanged?.(value)) {
      unchanged = sameAs(value);
      listener(value);
    }
    if (readSet === null) return;
    await waitAsync(readSet, Infinity, signal);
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
    if (!signal.aborted || error !== signal.reason) onError(error);
  });
  return () => controller.abort();
}
