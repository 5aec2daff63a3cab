import type { ByteWriter } from "./ByteWriter.js";
import { Decoder } from "./Decoder.js";

/** Up to this, the bytes are kept in a plain array, as making a buffer costs more than encoding a record. */
const SMALL_BYTES = 1024;

/** The wrappers that the encoding being decoded has yet to meet. Decoding never nests. */
let wrappersLeft: Iterator<object> | undefined;

function decoderOf(quads: Int32Array): Decoder {
  return new Decoder(new Uint8Array(quads.buffer), () => wrappersLeft?.next().value as object);
}

/** Where a small encoding is put to be decoded. */
const scratch = new Int32Array(SMALL_BYTES / 4);
let scratchDecoder: Decoder | undefined;

/** A copy of an encoder's output, in this thread's own memory. It never changes. */
export class StoredBytes {
  readonly length: number;
  private readonly quads: readonly number[] | Int32Array;

  constructor({ length, quads }: ByteWriter) {
    const count = (length + 3) >>> 2;
    this.length = length;
    if (length > SMALL_BYTES) {
      this.quads = quads.slice(0, count);
    } else {
      const copy = new Array<number>(count);
      for (let index = 0; index < count; index++) copy[index] = quads[index];
      this.quads = copy;
    }
  }

  /** As a writer's. */
  copyTo(target: Int32Array, start: number): void {
    const { quads } = this;
    const first = start >>> 2;
    if (this.length > SMALL_BYTES) return target.set(quads, first);
    for (let index = 0; index < quads.length; index++) target[first + index] = quads[index];
  }

  /** `wrappers` are its shared objects, in the order that the encoder met them. */
  decode(wrappers: readonly object[]): unknown {
    const { quads, length } = this;
    if (length <= SMALL_BYTES) this.copyTo(scratch, 0);
    const decoder = length <= SMALL_BYTES ? (scratchDecoder ??= decoderOf(scratch)) : decoderOf(quads as Int32Array);
    wrappersLeft = wrappers.values();
    const value = decoder.decode(0, length);
    wrappersLeft = undefined;
    return value;
  }
}
