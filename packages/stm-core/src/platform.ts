// What differs between Node and other hosts. Nothing is imported, so bundles stay free of `node:`.

import { duplicateLibrary } from "./errors.js";

const host = globalThis.process as NodeJS.Process | undefined;

export const workerThreads = host?.getBuiltinModule?.("node:worker_threads");
export const nodeUtil = host?.getBuiltinModule?.("node:util");
export const nodeVm = host?.getBuiltinModule?.("node:vm");
export const NodeBuffer = host?.getBuiltinModule?.("node:buffer").Buffer;

/** Bun and Deno have Node's modules too. */
export const isNode = workerThreads !== undefined && !host?.versions.bun && !host?.versions.deno;

const { Bun } = globalThis as {
  Bun?: { version: string; semver: { satisfies(version: string, range: string): boolean } };
};

/**
 * Whether the event for a worker's end follows its last instruction, and those of its descendants. In Bun, the
 * thread posts it after joining its children and destroying its VM (`shutdown` in web_worker.rs). Older versions
 * did not wait for children, and Deno's worker can run on for ever.
 */
export const exitProvesDeath =
  isNode || (workerThreads !== undefined && Bun?.semver.satisfies(Bun.version, ">=1.5.0") === true);

// Where there is no `Symbol.dispose`, compiled `using` either needs one or looks for this stand-in.
if (!Symbol.dispose) Reflect.defineProperty(Symbol, "dispose", { value: Symbol.for("Symbol.dispose") });

let sleepWord: Int32Array | undefined;
let mayBlock: boolean | undefined;

export function sleep(milliseconds: number): void {
  Atomics.wait((sleepWord ??= new Int32Array(new SharedArrayBuffer(4))), 0, 0, milliseconds);
}

/** False on a page's main thread. */
export function canBlock(): boolean {
  if (mayBlock === undefined) {
    try {
      sleep(0);
      mayBlock = true;
    } catch {
      mayBlock = false;
    }
  }
  return mayBlock;
}

/** Taken now, so that a test's fake timers do not hold back wake-ups. */
export const schedule: (task: () => void) => unknown = globalThis.setImmediate ?? setTimeout;

/** Resolves after the event loop has had a turn. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => schedule(resolve));
}

/** For an error that has no caller to go to. */
export function reportUncaught(error: unknown): void {
  queueMicrotask(() => {
    throw error;
  });
}

const THREAD_OWNER = Symbol.for("worker-stm.owner");
let ownsThread = false;

/** A second copy would treat the first one's transactions as absent, so it refuses to work. */
export function claimThread(): void {
  if (ownsThread) return;
  if (THREAD_OWNER in globalThis) throw duplicateLibrary();
  Object.defineProperty(globalThis, THREAD_OWNER, { value: true });
  ownsThread = true;
}
