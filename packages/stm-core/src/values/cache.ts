// Decoded values, by the serial of their blob. Blobs never change and serials never recur, so
// nothing is ever invalidated, and an entry keeps nothing alive in the heap.

import type { Heap } from "../heap/Heap.js";

const SLOTS = 8192;
const MAX_BYTES = 8 * 2 ** 20;

// An array for each field, so that an entry is no object for the garbage collector to move.
const values = new Array<unknown>(SLOTS).fill(undefined);
const serials = new Float64Array(SLOTS);
const heapNumbers = new Int32Array(SLOTS);
const sizes = new Int32Array(SLOTS);
let totalBytes = 0;

/** Threads draw serials in aligned batches, so the batch is mixed in to keep them apart. */
function slotOf(serial: number): number {
  return ((serial | 0) + Math.imul(serial >>> 12, 0x9e5)) & (SLOTS - 1);
}

function store(slot: number, value: unknown, bytes: number): void {
  totalBytes += bytes - sizes[slot];
  sizes[slot] = bytes;
  values[slot] = value;
}

/** `undefined` is never in a blob, so it means a miss. A value that is being replaced is forgotten. */
export function cachedValue(heap: Heap, serial: number, forget: boolean): unknown {
  const slot = slotOf(serial);
  if (serials[slot] !== serial || heapNumbers[slot] !== heap.number) return undefined;
  const value = values[slot];
  if (forget) store(slot, undefined, 0);
  return value;
}

/** `bytes` is the value's encoded size. */
export function cacheValue(heap: Heap, serial: number, value: unknown, bytes: number): void {
  if (bytes > MAX_BYTES / 2) return;
  if (totalBytes + bytes > MAX_BYTES) for (let slot = 0; slot < SLOTS; slot++) store(slot, undefined, 0);
  const slot = slotOf(serial);
  // The key is set after the last call, so that a stack overflow cannot part it from its value.
  store(slot, value, bytes);
  serials[slot] = serial;
  heapNumbers[slot] = heap.number;
}

/**
 * Whether the latest blob read came from the cache or went into it, and none has been encoded since. A thread that
 * reads a record and then writes one tends to read that too, as `update` does, so it is cached as it is written.
 * The record benchmarks pay for this.
 */
export const editing = { isLikely: false };
