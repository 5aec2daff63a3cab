// Decoded values, by the serial of their blob. Blobs never change and serials never recur, so
// nothing is ever invalidated, and an entry keeps nothing alive in the heap.

import type { Heap } from "../heap/Heap.js";

const SLOTS = 8192;
const MAX_BYTES = 8 * 2 ** 20;

interface Entry {
  readonly heap: Heap;
  readonly serial: number;
  readonly value: unknown;
  readonly bytes: number;
}

const entries = new Array<Entry | undefined>(SLOTS);
let totalBytes = 0;

/** Threads draw serials in aligned batches, so the batch is mixed in to keep them apart. */
function slotOf(serial: number): number {
  return (serial + Math.imul(serial >>> 12, 0x9e5)) & (SLOTS - 1);
}

/** `undefined` is never in a blob, so it means a miss. */
export function cachedValue(heap: Heap, serial: number): unknown {
  const entry = entries[slotOf(serial)];
  return entry?.serial === serial && entry.heap === heap ? entry.value : undefined;
}

export function cacheValue(heap: Heap, serial: number, value: unknown, bytes: number): void {
  if (bytes > MAX_BYTES / 2) return;
  const slot = slotOf(serial);
  totalBytes += bytes - (entries[slot]?.bytes ?? 0);
  if (totalBytes > MAX_BYTES) {
    entries.fill(undefined);
    totalBytes = bytes;
  }
  entries[slot] = { heap, serial, value, bytes };
}
