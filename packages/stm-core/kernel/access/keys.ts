// A key that JavaScript has given: a number, or encoded bytes in the thread's scratch area, which is owned.

import { BLOB_PAYLOAD, KIND_BLOB } from "../abi";
import { glimpse } from "../glimpse";
import { BLOCK_TAG, scratchOf, self } from "../layout";
import { createBlock } from "../memory/blocks";
import { UNWRITTEN, addressOf, box, numberWord } from "../words";

export function scratchAddress(): usize {
  return scratchOf(self);
}

/** With no `bytes`, the key is `number`. A stored blob is only glimpsed, so the caller must then show that it was alive. */
export function isKey(word: u64, number: f64, bytes: u32): bool {
  if (bytes == 0) return word == numberWord(number);
  const blob = addressOf(word);
  if (word != box(KIND_BLOB, blob) || glimpse<u32>(blob + BLOCK_TAG) != bytes) return false;
  const scratch = scratchOf(self);
  const last = (bytes - 1) & ~7;
  for (let at: u32 = 0; at != last; at += 8) {
    if (glimpse<u64>(blob + BLOB_PAYLOAD + at) != load<u64>(scratch + at)) return false;
  }
  const difference = glimpse<u64>(blob + BLOB_PAYLOAD + last) ^ load<u64>(scratch + last);
  const bitsAfterKey: u64 = (last + 8 - bytes) * 8;
  return difference << bitsAfterKey == 0;
}

/** The key as a cell holds it, with a count that is the caller's. UNWRITTEN if the heap is full. */
export function keyWord(number: f64, bytes: u32): u64 {
  if (bytes == 0) return numberWord(number);
  const blob = createBlock(bytes, BLOB_PAYLOAD + bytes);
  if (blob == 0) return UNWRITTEN;
  // Fresh, and a whole number of words long.
  for (let at: u32 = 0; at < bytes; at += 8) store<u64>(blob + at, load<u64>(scratchOf(self) + at), BLOB_PAYLOAD);
  return box(KIND_BLOB, blob);
}
