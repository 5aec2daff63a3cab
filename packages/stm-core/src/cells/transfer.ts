// Values to and from the kernel: staging one to write, and decoding the one that a read found.

import {
  BLOB_PAYLOAD,
  KIND_BLOB,
  KIND_FALSE,
  KIND_NAN,
  KIND_NULL,
  KIND_OBJECT,
  KIND_TRUE,
  KIND_UNDEFINED,
} from "../../kernel/abi.js";
import { HeapFullError, heapMismatch } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import { Hold } from "../lifetime/Hold.js";
import { standInFor, wrapperFor } from "../lifetime/wrappers.js";
import type { TentativeHold } from "../transaction/attempt.js";
import { Decoder } from "../values/Decoder.js";
import { Encoder } from "../values/Encoder.js";
import { cacheValue, cachedValue } from "../values/cache.js";
import { type Reference, references } from "../values/references.js";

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
const reading: { purpose: Purpose; taken: Taken } = { purpose: Purpose.Use, taken: undefined };

/**
 * Whether the latest blob read since a blob was written came from the cache or went into it. A thread that
 * reads a record and then writes one tends to read that too, as `update` does, so it is cached as it is written.
 */
let isEditing = false;

function addDecoder(heap: Heap): Decoder {
  const decoder = new Decoder(heap.bytes, (address) => resolve(heap, address, reading.purpose, reading.taken));
  return (decoders[heap.number - 1] = decoder);
}

function decoderOf(heap: Heap): Decoder {
  return decoders[heap.number - 1] ?? addDecoder(heap);
}

function checkStorable(heap: Heap, reference: Reference): void {
  reference.assertUsable();
  if (reference.heap !== heap) throw heapMismatch("The cell and the object to be stored in it are in");
}

function stageEncoded(heap: Heap, value: unknown): void {
  const encoder = Encoder.encode(value, false, isEditing);
  isEditing = false;
  const { output, children } = encoder;
  if (children.length > 0) for (const child of children) checkStorable(heap, child);
  const blob = heap.kernel.stageBlob(output.length, children.length);
  if (blob === 0) throw new HeapFullError();
  output.copyTo(decoderOf(heap).input, blob + BLOB_PAYLOAD);
  if (children.length > 0) for (const child of children) heap.kernel.addChild(blob, child.address);
  if (encoder.twin !== undefined) cacheValue(heap, heap.kernel.serialOf(blob), encoder.twin, output.length);
  encoder.recycle();
}

/** The value's getters may run, but only before anything is staged. */
export function stage(heap: Heap, value: unknown): void {
  const { kernel } = heap;
  if (typeof value === "number") return kernel.stageNumber(value);
  if (typeof value === "boolean") return kernel.stageConstant(value ? KIND_TRUE : KIND_FALSE);
  if (value === null) return kernel.stageConstant(KIND_NULL);
  if (value === undefined) return kernel.stageConstant(KIND_UNDEFINED);
  const reference = typeof value === "object" ? references.get(value) : undefined;
  if (reference === undefined) return stageEncoded(heap, value);
  checkStorable(heap, reference);
  kernel.stageObject(reference.address);
}

/** Gives the list for any tentative holds that a read takes. A function, as most reads take none. */
export type Taken = (() => TentativeHold[]) | undefined;

function resolve(heap: Heap, address: number, purpose: Purpose, taken: Taken): object {
  return purpose === Purpose.Compare ? standInFor(heap, address) : wrapperFor(heap, address, taken?.());
}

function decodeBlob(heap: Heap, blob: number, serial: number, purpose: Purpose, taken: Taken): unknown {
  const decoder = decoderOf(heap);
  const start = blob + BLOB_PAYLOAD;
  reading.purpose = purpose;
  reading.taken = taken;
  const value = decoder.decode(start);
  isEditing = decoder.reusable && purpose !== Purpose.Replace;
  if (isEditing) cacheValue(heap, serial, value, decoder.input.position - start);
  return value;
}

function foundBlock(heap: Heap, isBlob: boolean, purpose: Purpose, taken: Taken): unknown {
  const { kernel } = heap;
  const serial = kernel.foundSerial();
  if (serial === 0) return LOST;
  const known = isBlob ? cachedValue(heap, serial, purpose === Purpose.Replace) : taken && Hold.wrapperOf(heap, serial);
  if (known !== undefined) {
    isEditing = isBlob;
    return known;
  }
  const block = kernel.pinFound();
  if (block === 0) return LOST;
  try {
    return isBlob ? decodeBlob(heap, block, serial, purpose, taken) : resolve(heap, block, purpose, taken);
  } finally {
    kernel.unpin();
  }
}

/** The value behind a read that returned NaN, or LOST. It runs none of the user's code. */
export function foundValue(heap: Heap, purpose: Purpose, taken: Taken): unknown {
  const kind = heap.kernel.foundKind();
  switch (kind) {
    case KIND_BLOB:
    case KIND_OBJECT:
      return foundBlock(heap, kind === KIND_BLOB, purpose, taken);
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
