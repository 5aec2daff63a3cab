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
import { Decoder } from "../values/Decoder.js";
import { FrozenParts } from "../values/FrozenParts.js";
import { Redecoder } from "../values/Redecoder.js";
import { MAX_CACHED_BYTES, cacheParts, cacheValue, cachedParts, cachedValue, editing } from "../values/cache.js";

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

const redecoders: Redecoder[] = [];
/** Cached for a value that must be fresh, when it is first read. Most are never read again, so no parts are kept yet. */
const READ_ONCE = new FrozenParts();

function resolverIn(heap: Heap): (address: number) => object {
  return (address) => resolve(heap, address, reading.purpose, reading.terms);
}

/** For `emptyOf`, which is called while another value is being decoded. */
const innerDecoders: Decoder[] = [];

/** The text that is an object's `empty` value. That never changes, so this needs no read and leaves none found. */
export function emptyOf({ heap, address }: Hold): unknown {
  const decoder = (innerDecoders[heap.number - 1] ??= new Decoder(heap.bytes, Object));
  const blob = heap.view.getInt32(address + EMPTY_CELL + WORD_ADDRESS, true);
  return decoder.decode(blob + BLOB_PAYLOAD, heap.kernel.blobByteLength(blob));
}

function resolve(heap: Heap, address: number, purpose: Purpose, terms: number): object {
  return purpose === Purpose.Compare ? standInFor(heap, address) : wrapperFor(heap, address, terms);
}

function decodeBlob(heap: Heap, blob: number, serial: number, keeps: boolean): unknown {
  const decoder = (decoders[heap.number - 1] ??= new Decoder(heap.bytes, resolverIn(heap)));
  const length = heap.kernel.blobByteLength(blob);
  const value = decoder.decode(blob + BLOB_PAYLOAD, length);
  const isCached = decoder.reusable && keeps;
  editing.base = isCached && length <= MAX_CACHED_BYTES ? value : undefined;
  if (isCached) cacheValue(heap, serial, value, length);
  else if (keeps) cacheParts(heap, serial, READ_ONCE);
  return value;
}

function decodeAgain(heap: Heap, blob: number, serial: number, known: FrozenParts): unknown {
  const decoder = (redecoders[heap.number - 1] ??= new Redecoder(heap.bytes, resolverIn(heap)));
  const length = heap.kernel.blobByteLength(blob);
  editing.base = undefined;
  if (known !== READ_ONCE) return decoder.reuse(blob + BLOB_PAYLOAD, length, known);
  const parts = new FrozenParts();
  const value = decoder.gather(blob + BLOB_PAYLOAD, length, parts);
  cacheParts(heap, serial, parts);
  return value;
}

/** For a blob that is not in the cache, or not whole. */
function fetchBlob(heap: Heap, serial: number, purpose: Purpose, terms: number): unknown {
  const blob = heap.kernel.pinFound();
  if (blob === 0) return LOST;
  reading.purpose = purpose;
  reading.terms = terms;
  const keeps = purpose !== Purpose.Replace;
  try {
    const known = cachedParts(heap, serial, !keeps);
    if (known === undefined || (known === READ_ONCE && !keeps)) return decodeBlob(heap, blob, serial, keeps);
    return decodeAgain(heap, blob, serial, known);
  } finally {
    heap.kernel.unpin();
  }
}

function foundBlob(heap: Heap, purpose: Purpose, terms: number): unknown {
  const serial = heap.kernel.foundSerial();
  if (serial === 0) return LOST;
  const known = cachedValue(heap, serial, purpose === Purpose.Replace);
  if (known === undefined) return fetchBlob(heap, serial, purpose, terms);
  editing.base = known;
  return known;
}

function foundObject(heap: Heap, purpose: Purpose, terms: number): unknown {
  const { kernel } = heap;
  const serial = kernel.foundSerial();
  if (serial === 0) return LOST;
  const known = purpose === Purpose.Compare ? undefined : Hold.wrapperOf(heap, serial, terms);
  if (known !== undefined) {
    editing.base = undefined;
    return known;
  }
  const object = kernel.pinFound();
  if (object === 0) return LOST;
  try {
    return resolve(heap, object, purpose, terms);
  } finally {
    kernel.unpin();
  }
}

/** The value behind a read that returned NaN, or LOST. It takes holds on `terms`, and runs none of the user's code. */
export function foundValue(heap: Heap, purpose: Purpose, terms: number): unknown {
  const kind = heap.kernel.foundKind();
  switch (kind) {
    case KIND_BLOB:
      return foundBlob(heap, purpose, terms);
    case KIND_OBJECT:
      return foundObject(heap, purpose, terms);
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
