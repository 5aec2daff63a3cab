// Handing the kernel a value to write.

import { BLOB_PAYLOAD, KIND_FALSE, KIND_NULL, KIND_TRUE, KIND_UNDEFINED } from "../../kernel/abi.js";
import { HeapFullError, heapMismatch } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import { relieveFullHeap } from "../lifetime/collection.js";
import type { Encoder } from "../values/Encoder.js";
import { cacheValue } from "../values/cache.js";
import { type Reference, references } from "../values/references.js";
import { EncodedValue, type Encoding, encode } from "./EncodedValue.js";

function checkStorable(heap: Heap, reference: Reference): void {
  reference.assertUsable();
  if (reference.heap !== heap) throw heapMismatch("The cell and the object to be stored in it are in");
}

function stageObject(heap: Heap, reference: Reference): void {
  checkStorable(heap, reference);
  heap.kernel.stageObject(reference.address);
}

function stageBlob(heap: Heap, encoding: Encoding): void {
  const { output, children, twin } = encoding;
  if (children.length > 0) for (const child of children) checkStorable(heap, child);
  const blob = heap.kernel.stageBlob(output.length, children.length);
  if (blob === 0) {
    if (relieveFullHeap()) return stageBlob(heap, encoding);
    throw new HeapFullError();
  }
  output.copyTo(heap.quads, blob + BLOB_PAYLOAD);
  if (children.length > 0) for (const child of children) heap.kernel.addChild(blob, child.address);
  if (twin !== undefined) cacheValue(heap, heap.kernel.serialOf(blob), twin, output.length);
}

/** Stages what `encode` gave, and recycles it. */
export function stageEncoder(heap: Heap, encoder: Encoder): void {
  stageBlob(heap, encoder);
  encoder.recycle();
}

function stageEncoded(heap: Heap, encoded: EncodedValue<unknown>): void {
  if (encoded.output !== undefined) stageBlob(heap, encoded as Encoding);
  else if (encoded.children.length > 0) stageObject(heap, encoded.children[0]);
  else stage(heap, encoded.plain);
}

/** The value's getters may run, but only before anything is staged. */
export function stage(heap: Heap, value: unknown): void {
  const { kernel } = heap;
  if (typeof value === "number") return kernel.stageNumber(value);
  if (typeof value === "boolean") return kernel.stageConstant(value ? KIND_TRUE : KIND_FALSE);
  if (value === null) return kernel.stageConstant(KIND_NULL);
  if (value === undefined) return kernel.stageConstant(KIND_UNDEFINED);
  if (EncodedValue.is(value)) return stageEncoded(heap, value);
  const reference = typeof value === "object" ? references.get(value) : undefined;
  if (reference === undefined) stageEncoder(heap, encode(value));
  else stageObject(heap, reference);
}
