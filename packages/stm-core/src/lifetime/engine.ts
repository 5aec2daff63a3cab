// What can be asked of the engine's garbage collector, with no flag set and nothing exposed.

import { nodeVm } from "../platform.js";

const { Bun } = globalThis as { Bun?: { gc(synchronous: boolean): void } };

/** A valid length, which no machine has the addresses for. */
const IMPOSSIBLE_BYTES = 2 ** 52;

/** A browser offers no way. */
export const canCollect = nodeVm !== undefined;

/** Collects all garbage before it returns. */
export function collectGarbage(): void {
  try {
    // V8 collects all that it can before it refuses a buffer.
    if (Bun === undefined) new ArrayBuffer(IMPOSSIBLE_BYTES);
    else Bun.gc(true);
  } catch {
    // The refusal.
  }
}

let checkpoint: (() => void) | undefined;

/**
 * V8 keeps what a `WeakRef` was made for or gave out until a microtask queue runs dry, and a pool's worker can
 * go from task to task without that. An empty queue of our own does as well. Call it only between jobs.
 */
export function forgetRecentWeakTargets(): void {
  if (nodeVm === undefined) return;
  if (checkpoint === undefined) {
    const [script, context] = [new nodeVm.Script(""), nodeVm.createContext({}, { microtaskMode: "afterEvaluate" })];
    checkpoint = () => void script.runInContext(context);
  }
  checkpoint();
}
