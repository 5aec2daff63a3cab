import { NodeBuffer } from "../platform.js";
import { LONG_STRING } from "./format.js";

const CHARACTERS_PER_CALL = 4096;

/** Reads an encoded value where it lies. The caller keeps those bytes from changing. */
export class ByteReader {
  position = 0;
  readonly #view: DataView;
  readonly #buffer: Buffer | undefined;

  /** `bytes` spans its whole buffer. */
  constructor(readonly bytes: Uint8Array) {
    this.#view = new DataView(bytes.buffer);
    this.#buffer = NodeBuffer?.from(bytes.buffer);
  }

  #advance(count: number): number {
    const start = this.position;
    this.position = start + count;
    return start;
  }

  byte(): number {
    return this.bytes[this.position++];
  }

  integer(): number {
    return this.#view.getInt32(this.#advance(4), true);
  }

  double(): number {
    return this.#view.getFloat64(this.#advance(8), true);
  }

  /** `TextDecoder` is no use here: it refuses shared memory and replaces lone surrogates. */
  string(wide: boolean): string {
    const length = this.integer();
    const start = this.#advance(wide ? length * 2 : length);
    if (length >= LONG_STRING && this.#buffer) {
      return this.#buffer.toString(wide ? "utf16le" : "latin1", start, this.position);
    }
    let text = "";
    for (let done = 0; done < length; done += CHARACTERS_PER_CALL) {
      const codes = new Array<number>(Math.min(length - done, CHARACTERS_PER_CALL));
      for (let index = 0; index < codes.length; index++) {
        codes[index] = wide ? this.#view.getUint16(start + (done + index) * 2, true) : this.bytes[start + done + index];
      }
      text += String.fromCharCode.apply(null, codes);
    }
    return text;
  }

  /** A private copy of the next bytes. */
  copy(): ArrayBuffer {
    const start = this.#advance(this.integer());
    return this.bytes.slice(start, this.position).buffer;
  }
}
