// Putting a key where the kernel can compare it. Text is hashed as it is copied, in one pass.

import { SCRATCH_BYTES } from "../../kernel/abi.js";
import type { Heap } from "../heap/Heap.js";
import { charCodeAt } from "../values/ByteWriter.js";
import { hashValue, mix } from "../values/equality.js";
import { LONG_STRING, Tag } from "../values/format.js";

const SHORT_HEADER = 2;
const LONG_HEADER = 5;
/** The last word that is written may run past the text. */
const MOST_TEXT_BYTES = SCRATCH_BYTES - LONG_HEADER - 3;

/** The length of the encoding that `hashText` last left in a scratch area, or 0 if the text was too long for it. */
export const copied = { bytes: 0, isRemembered: false };
/** It is dropped when the thread yields, as a slice would keep all of its string alive. */
const remembered = { text: undefined as string | undefined, heapNumber: 0, seed: 0, hash: 0 };

function hashWideText({ view, scratch }: Heap, text: string, seed: number): number {
  const { length } = text;
  if (length * 2 <= MOST_TEXT_BYTES) {
    view.setUint8(scratch, Tag.Utf16);
    view.setInt32(scratch + 1, length, true);
    for (let index = 0; index < length; index++) {
      view.setUint16(scratch + LONG_HEADER + index * 2, charCodeAt.call(text, index), true);
    }
    copied.bytes = LONG_HEADER + length * 2;
  }
  return hashValue(text, seed);
}

export function hashText(heap: Heap, text: string, seed: number): number {
  const { length } = text;
  forgetText();
  if (length > MOST_TEXT_BYTES) return hashValue(text, seed);
  const { view, scratch } = heap;
  const start = scratch + (length < LONG_STRING ? SHORT_HEADER : LONG_HEADER);
  if (length < LONG_STRING) {
    view.setUint16(scratch, Tag.ShortLatin1 | (length << 8), true);
  } else {
    view.setUint8(scratch, Tag.Latin1);
    view.setInt32(scratch + 1, length, true);
  }
  let hash = mix(seed, length);
  let bits = 0;
  let index = 0;
  for (; index + 3 < length; index += 4) {
    const a = charCodeAt.call(text, index);
    const b = charCodeAt.call(text, index + 1);
    const c = charCodeAt.call(text, index + 2);
    const d = charCodeAt.call(text, index + 3);
    const word = a | (b << 8) | (c << 16) | (d << 24);
    bits |= a | b | c | d;
    view.setInt32(start + index, word, true);
    hash = mix(hash, word);
  }
  if (index < length) {
    let word = 0;
    for (let last = length - 1; last >= index; last--) {
      const unit = charCodeAt.call(text, last);
      bits |= unit;
      word = (word << 8) | unit;
    }
    view.setInt32(start + index, word, true);
    hash = mix(hash, word);
  }
  if (bits > 0xff) return hashWideText(heap, text, seed);
  copied.bytes = start - scratch + length;
  return hash;
}

/** The same, where the text is often the last one, as when a `set` follows a `get` in a transaction. */
export function hashTextAgain(heap: Heap, text: string, seed: number): number {
  const isAlike = copied.isRemembered && remembered.seed === seed && remembered.heapNumber === heap.number;
  if (isAlike && remembered.text === text) return remembered.hash;
  const hash = hashText(heap, text, seed) | 0;
  if (remembered.text === undefined) void Promise.resolve().then(dropText);
  remembered.text = text;
  remembered.heapNumber = heap.number;
  remembered.seed = seed;
  remembered.hash = hash;
  copied.isRemembered = true;
  return hash;
}

function dropText(): void {
  remembered.text = undefined;
}

/** Call it before any other use of a scratch area. */
export function forgetText(): void {
  copied.bytes = 0;
  copied.isRemembered = false;
}
