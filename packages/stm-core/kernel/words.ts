// A cell's value word is one of:
//
//   number   any double but a NaN
//   boxed    0x7FF8 | kind:16 | address:32      a constant, or a pointer to a counted block
//   claim    0xFFF  | record:19 | log:1 | attempt:32

import { KIND_BLOB } from "./abi";
import { LOG_BYTES, RECORD_SHIFT } from "./layout";

const CANONICAL_NAN: u64 = (<u64>0x7ff8) << 48;
/** Claims lie just above it, because no record is at address 0. */
const NEGATIVE_INFINITY: u64 = (<u64>0xfff) << 52;

/** Marks a log entry that was only read. It is never stored in a cell. */
export const UNWRITTEN: u64 = ~(<u64>0);

/** Every NaN becomes the one that is not a pointer or a claim. */
export function numberWord(value: f64): u64 {
  return value == value ? reinterpret<u64>(value) : CANONICAL_NAN;
}

export function isNumber(word: u64): bool {
  return reinterpret<f64>(word) == reinterpret<f64>(word);
}

export function box(kind: i32, address: usize): u64 {
  return CANONICAL_NAN | ((<u64>kind) << 32) | (<u64>address);
}

export function kindOf(word: u64): i32 {
  return (<i32>(word >> 32)) & 0xffff;
}

export function addressOf(word: u64): usize {
  return <usize>word;
}

/** True for blobs and objects, whose kinds differ in the lowest bit alone. */
export function isCounted(word: u64): bool {
  return word >> 33 == ((CANONICAL_NAN >> 33) | ((<u64>KIND_BLOB) >> 1));
}

export function isClaim(word: u64): bool {
  return word > NEGATIVE_INFINITY;
}

export function claimWord(log: usize, attempt: u32): u64 {
  const name = ((log >> RECORD_SHIFT) << 1) | ((log / LOG_BYTES) & 1);
  return NEGATIVE_INFINITY | ((<u64>name) << 32) | (<u64>attempt);
}

export function logOf(claim: u64): usize {
  const name = (<usize>(claim >> 32)) & 0xfffff;
  return ((name >> 1) << RECORD_SHIFT) + (name & 1) * LOG_BYTES;
}
