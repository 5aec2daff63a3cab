import { NodeBuffer } from "../platform.js";
import { LONG_STRING } from "./format.js";

const CHARACTERS_PER_CALL = 4096;
const { fromCharCode } = String;

/** Up to eight characters in one call, with no array of their codes. */
function shortText(bytes: Uint8Array, at: number, length: number): string {
  if (length === 0) return "";
  const a = bytes[at];
  if (length === 1) return fromCharCode(a);
  const b = bytes[at + 1];
  if (length === 2) return fromCharCode(a, b);
  const c = bytes[at + 2];
  if (length === 3) return fromCharCode(a, b, c);
  const d = bytes[at + 3];
  if (length === 4) return fromCharCode(a, b, c, d);
  const e = bytes[at + 4];
  if (length === 5) return fromCharCode(a, b, c, d, e);
  const f = bytes[at + 5];
  if (length === 6) return fromCharCode(a, b, c, d, e, f);
  const g = bytes[at + 6];
  return length === 7 ? fromCharCode(a, b, c, d, e, f, g) : fromCharCode(a, b, c, d, e, f, g, bytes[at + 7]);
}

/** Reads an encoded value where it lies. The caller keeps those bytes from changing. */
export class ByteReader {
  position = 0;
  readonly view: DataView;
  readonly #buffer: Buffer | undefined;

  /** `bytes` spans its whole buffer. */
  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer);
    this.#buffer = NodeBuffer?.from(bytes.buffer);
  }

  private advance(count: number): number {
    const start = this.position;
    this.position = start + count;
    return start;
  }

  byte(): number {
    return this.bytes[this.position++];
  }

  integer(): number {
    return this.view.getInt32(this.advance(4), true);
  }

  double(): number {
    return this.view.getFloat64(this.advance(8), true);
  }

  /** Passes over the next bytes if they are these words. */
  accept(words: readonly number[]): boolean {
    const { view, position } = this;
    for (let index = 0; index < words.length; index++) {
      if (view.getInt32(position + index * 4, true) !== words[index]) return false;
    }
    this.position = position + words.length * 4;
    return true;
  }

  shortString(): string {
    const length = this.byte();
    if (length > 16) return this.string(length, false);
    const start = this.advance(length);
    if (length <= 8) return shortText(this.bytes, start, length);
    return shortText(this.bytes, start, 8) + shortText(this.bytes, start + 8, length - 8);
  }

  /** `TextDecoder` is no use here: it refuses shared memory and replaces lone surrogates. */
  string(length: number, wide: boolean): string {
    const start = this.advance(wide ? length * 2 : length);
    if (length >= LONG_STRING && this.#buffer) {
      return this.#buffer.toString(wide ? "utf16le" : "latin1", start, this.position);
    }
    let text = "";
    for (let done = 0; done < length; done += CHARACTERS_PER_CALL) {
      const codes = new Array<number>(Math.min(length - done, CHARACTERS_PER_CALL));
      for (let index = 0; index < codes.length; index++) {
        codes[index] = wide ? this.view.getUint16(start + (done + index) * 2, true) : this.bytes[start + done + index];
      }
      text += String.fromCharCode.apply(null, codes);
    }
    return text;
  }

  /** A private copy of the next bytes. */
  copy(): ArrayBuffer {
    const start = this.advance(this.integer());
    return this.bytes.slice(start, this.position).buffer;
  }
}
