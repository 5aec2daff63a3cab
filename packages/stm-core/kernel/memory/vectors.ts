// Growth for the arrays in a thread record. Every access here is owned, or to a fresh block.

import { allocate, free } from "./allocator";
import { RECORD_BYTES, RECORD_SPARE, VECTOR_CAPACITY, VECTOR_COUNT, VECTOR_DATA, self } from "../layout";

export function countIn(vector: usize): u32 {
  return load<u32>(vector, VECTOR_COUNT);
}

export function setCount(vector: usize, count: u32): void {
  store<u32>(vector, count, VECTOR_COUNT);
}

export function capacityOf(vector: usize): u32 {
  return load<u32>(vector, VECTOR_CAPACITY);
}

export function itemAt(vector: usize, index: u32, itemBytes: u32): usize {
  return load<usize>(vector, VECTOR_DATA) + index * itemBytes;
}

export function isInline(vector: usize): bool {
  return load<usize>(vector, VECTOR_DATA) - self < RECORD_BYTES;
}

/** Points the vector at other storage, and frees what it had outside the record. */
export function repoint(vector: usize, data: usize, capacity: u32): void {
  const outgrown = isInline(vector) ? 0 : load<usize>(vector, VECTOR_DATA);
  store<usize>(vector, data, VECTOR_DATA);
  store<u32>(vector, capacity, VECTOR_CAPACITY);
  if (outgrown != 0) free(outgrown);
}

export function freeSpare(): void {
  const spare = load<usize>(self, RECORD_SPARE);
  store<usize>(self, 0, RECORD_SPARE);
  if (spare != 0) free(spare);
}

/** Moves the items to a new block, with `extraBytes` behind them for each. False if none is free. */
export function resize(vector: usize, capacity: u32, itemBytes: u32, extraBytes: u32): bool {
  const data = allocate(<u64>capacity * (itemBytes + extraBytes));
  if (data == 0) return false;
  store<usize>(self, data, RECORD_SPARE);
  memory.copy(data, load<usize>(vector, VECTOR_DATA), countIn(vector) * itemBytes);
  store<usize>(self, 0, RECORD_SPARE);
  repoint(vector, data, capacity);
  return true;
}

/** Capacities are powers of two. */
export function capacityFor(count: u32): u32 {
  return 1 << (32 - clz(count - 1));
}

export function makeRoom(vector: usize, more: u32, itemBytes: u32): bool {
  const count = countIn(vector) + more;
  return count <= capacityOf(vector) || resize(vector, capacityFor(count), itemBytes, 0);
}
