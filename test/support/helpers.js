import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { HeapFullError, TransactionalRef, stats } from "@worker-stm/core";

export const sum = (numbers) => [...numbers].reduce((total, number) => total + number, 0);
export const ascending = (numbers) => [...numbers].sort((a, b) => a - b);
export const range = (length) => Array.from({ length }, (_, index) => index);

const neverNotified = new Int32Array(new SharedArrayBuffer(4));

/** Blocks the thread. */
export const pause = (milliseconds) => Atomics.wait(neverNotified, 0, 0, milliseconds);

/** Bytes in use, with the heap made first so that this thread's record is always counted. */
export function used() {
  if (stats().heapBytesUsed === 0) new TransactionalRef(0).dispose();
  return stats().heapBytesUsed;
}

/** Calls `add` with 0, 1, 2 and so on until the heap is full, and gives the number that fitted. */
export function fill(add) {
  for (let count = 0; ; count++) {
    try {
      add(count);
    } catch (error) {
      if (error instanceof HeapFullError) return count;
      throw error;
    }
  }
}

/** Integers below a limit, from a seed. */
export function randomSource(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}

/** Runs a file, given relative to the test folder, in a new process, and gives what it printed. */
export const runScript = (path, ...parameters) => runScriptWith([], path, ...parameters);

/** The same, with options for Node. */
export async function runScriptWith(options, path, ...parameters) {
  const file = fileURLToPath(new URL(`../${path}`, import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [...options, file, ...parameters], {
    timeout: 60_000,
  });
  return stdout.trim();
}

/** "accepted", or the code or name of what `action` throws. */
export function outcome(action) {
  try {
    action();
    return "accepted";
  } catch (error) {
    return error.code ?? error.name;
  }
}

/** Rolls back the transaction that calls it. */
export function undo() {
  throw new Error("undo");
}
