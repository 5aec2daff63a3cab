// Decoding the value that a read found.

import {
  BLOB_PAYLOAD,
  EMPTY_CELL,
  KIND_BLOB,
  KIND_FALSE,
  KIND_NAN,
  KIND_NULL,
  KIND_OBJECT,
  KIND_TRUE,
  KIND_UNDEFINED,
  WORD_ADDRESS,
} from "../../kernel/abi.js";
import type { Heap } from "../heap/Heap.js";
import { Hold } from "../lifetime/Hold.js";
import { standInFor, wrapperFor } from "../lifetime/wrappers.js";
import type { Memory } from "../values/ByteWriter.js";
import { Decoder } from "../values/Decoder.js";
import { cacheValue, cachedValue, editing } from "../values/cache.js";

/** What a value is being read for. */
export const enum Purpose {
  Use,
  /** It is being overwritten, so it is not worth caching. */
  Replace,
  /** Shared objects in it come back as stand-ins, so that no hold is left behind. */
  Compare,
}

/** The read failed, or its cell changed before the value could be fetched. */
export const LOST = Symbol("lost");

/** By heap number. Decoding runs none of the user's code, so it never nests and one for each will do. */
const decoders: Decoder[] = [];
/** What the blob being decoded is read for. */
const reading: { purpose: Purpose; terms: number } = { purpose: Purpose.Use, terms: 0 };

function addDecoder(heap: Heap): Decoder {
  const decoder = new Decoder(heap.bytes, (address) => resolve(heap, address, reading.purpose, reading.terms));
  return (decoders[heap.number - 1] = decoder);
}

function decoderOf(heap: Heap): Decoder {
  return decoders[heap.number - 1] ?? addDecoder(heap);
}

/** The heap's bytes, to write a blob in. */
export function memoryOf(heap: Heap): Memory {
  return decoderOf(heap).input;
}

/** For `emptyOf`, which is called while another value is being decoded. */
const innerDecoders: Decoder[] = [];

/** The text that is an object's `empty` value. That never changes, so this needs no read and leaves none found. */
export function emptyOf({ heap, address }: Hold): unknown {
  const decoder = (innerDecoders[heap.number - 1] ??= new Decoder(heap.bytes, Object));
  return decoder.decode(decoder.input.view.getInt32(address + EMPTY_CELL + WORD_ADDRESS, true) + BLOB_PAYLOAD);
}

function resolve(heap: Heap, address: number, purpose: Purpose, terms: number): object {
  return purpose === Purpose.Compare ? standInFor(heap, address) : wrapperFor(heap, address, terms);
}

function decodeBlob(heap: Heap, blob: number, serial: number, purpose: Purpose, terms: number): unknown {
  const decoder = decoderOf(heap);
  const start = blob + BLOB_PAYLOAD;
  reading.purpose = purpose;
  reading.terms = terms;
  const value = decoder.decode(start);
  editing.isLikely = decoder.reusable && purpose !== Purpose.Replace;
  if (editing.isLikely) cacheValue(heap, serial, value, decoder.input.position - start);
  return value;
}

function foundBlock(heap: Heap, isBlob: boolean, purpose: Purpose, terms: number): unknown {
  const { kernel } = heap;
  const serial = kernel.foundSerial();
  if (serial === 0) return LOST;
  const known = isBlob
    ? cachedValue(heap, serial, purpose === Purpose.Replace)
    : purpose === Purpose.Compare
      ? undefined
      : Hold.wrapperOf(heap, serial, terms);
  if (known !== undefined) {
    editing.isLikely = isBlob;
    return known;
  }
  const block = kernel.pinFound();
  if (block === 0) return LOST;
  try {
    return isBlob ? decodeBlob(heap, block, serial, purpose, terms) : resolve(heap, block, purpose, terms);
  } finally {
    kernel.unpin();
  }
}

/** The value behind a read that returned NaN, or LOST. It takes holds on `terms`, and runs none of the user's code. */
export function foundValue(heap: Heap, purpose: Purpose, terms: number): unknown {
  const kind = heap.kernel.foundKind();
  switch (kind) {
    case KIND_BLOB:
    case KIND_OBJECT:
      return foundBlock(heap, kind === KIND_BLOB, purpose, terms);
    case KIND_NULL:
      return null;
    case KIND_UNDEFINED:
      return undefined;
    case KIND_FALSE:
    case KIND_TRUE:
      return kind === KIND_TRUE;
    case KIND_NAN:
      return NaN;
    default:
      return LOST;
  }
}
