// Decoded values, by the serial of their blob. Blobs never change and serials never recur, so
// nothing is ever invalidated, and an entry keeps nothing alive in the heap.

import type { Heap } from "../heap/Heap.js";
import type { FrozenParts } from "./FrozenParts.js";

const SLOTS = 8192;
export const MAX_CACHED_BYTES = 8 * 2 ** 20;

// Arrays, so that an entry is no object for the garbage collector to move. A slot's numbers share a cache line.
const values = new Array<unknown>(SLOTS).fill(undefined);
const keys = new Float64Array(SLOTS * 2);
const fields = new Int32Array(keys.buffer);
const HEAP_NUMBER = 2;
const SIZE = 3;

const usage = { bytes: 0, nextToEvict: 0 };

/** Threads draw serials in aligned batches, so the batch is mixed in to keep them apart. */
function slotOf(serial: number): number {
  return ((serial | 0) + Math.imul(serial >>> 12, 0x9e5)) & (SLOTS - 1);
}

function store(slot: number, value: unknown, bytes: number): void {
  usage.bytes += bytes - fields[slot * 4 + SIZE];
  fields[slot * 4 + SIZE] = bytes;
  values[slot] = value;
}

/** An entry's key is its serial, negated if it has only parts of the value. */
function find(heap: Heap, slot: number, key: number, forget: boolean): unknown {
  if (keys[slot * 2] !== key || fields[slot * 4 + HEAP_NUMBER] !== heap.number) return undefined;
  const value = values[slot];
  if (forget) store(slot, undefined, 0);
  return value;
}

function makeRoom(slot: number, bytes: number): void {
  store(slot, undefined, 0);
  while (usage.bytes + bytes > MAX_CACHED_BYTES) {
    store(usage.nextToEvict, undefined, 0);
    usage.nextToEvict = (usage.nextToEvict + 1) % SLOTS;
  }
}

function add(heap: Heap, slot: number, key: number, value: unknown, bytes: number): void {
  if (bytes > MAX_CACHED_BYTES) return;
  if (usage.bytes + bytes > MAX_CACHED_BYTES) makeRoom(slot, bytes);
  // The key is set after the last call, so that a stack overflow cannot part it from its value.
  store(slot, value, bytes);
  keys[slot * 2] = key;
  fields[slot * 4 + HEAP_NUMBER] = heap.number;
}

/** `undefined` is never in a blob, so it means a miss. A value that is being replaced is forgotten. */
export function cachedValue(heap: Heap, serial: number, forget: boolean): unknown {
  return find(heap, slotOf(serial), serial, forget);
}

export function cachedParts(heap: Heap, serial: number, forget: boolean): FrozenParts | undefined {
  return find(heap, slotOf(serial), -serial, forget) as FrozenParts | undefined;
}

/** `bytes` is the value's encoded size. */
export function cacheValue(heap: Heap, serial: number, value: unknown, bytes: number): void {
  add(heap, slotOf(serial), serial, value, bytes);
}

export function cacheParts(heap: Heap, serial: number, parts: FrozenParts): void {
  add(heap, slotOf(serial), -serial, parts, parts.bytes);
}

/**
 * The latest blob read, if it came from the cache or went into it and none has been encoded since. A thread that
 * reads a value and then writes one tends to read that too, as `update` does, so it is cached as it is written.
 */
export const editing: { base: unknown } = { base: undefined };
