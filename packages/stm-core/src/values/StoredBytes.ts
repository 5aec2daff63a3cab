import { type ByteWriter, copyBytes } from "./ByteWriter.js";
import { Decoder } from "./Decoder.js";

/** Small encodings share a buffer, as making one costs more than encoding a record. */
const SLAB_BYTES = 8192;

/** The wrappers that the encoding being decoded has yet to meet. Decoding never nests. */
let wrappersLeft: Iterator<object> | undefined;

class Slab {
  readonly quads: Int32Array;
  used = 0;
  #decoder: Decoder | undefined;

  constructor(size: number) {
    this.quads = new Int32Array(size / 4);
  }

  get decoder(): Decoder {
    return (this.#decoder ??= new Decoder(
      new Uint8Array(this.quads.buffer),
      () => wrappersLeft?.next().value as object,
    ));
  }
}

let shared: Slab | undefined;

function slabWithRoom(size: number): Slab {
  if (size > SLAB_BYTES / 4) return new Slab(size);
  return shared !== undefined && shared.used + size <= SLAB_BYTES ? shared : (shared = new Slab(SLAB_BYTES));
}

/** A copy of an encoder's output, in this thread's own memory. It never changes. */
export class StoredBytes {
  readonly length: number;
  private readonly slab: Slab;
  private readonly start: number;

  constructor(output: ByteWriter) {
    const size = (output.length + 3) & ~3;
    const slab = slabWithRoom(size);
    this.length = output.length;
    this.slab = slab;
    this.start = slab.used;
    slab.used += size;
    output.copyTo(slab.quads, this.start);
  }

  copyTo(target: Int32Array, start: number): void {
    copyBytes(this.slab.quads, this.start, this.length, target, start);
  }

  /** `wrappers` are its shared objects, in the order that the encoder met them. */
  decode(wrappers: readonly object[]): unknown {
    wrappersLeft = wrappers.values();
    const value = this.slab.decoder.decode(this.start, this.length);
    wrappersLeft = undefined;
    return value;
  }
}
