import { LONG_STRING, Tag } from "./format.js";
import { type NativeText, nativeTextOf } from "./nativeText.js";

const CHARACTERS_PER_CALL = 4096;
/** A string that is cut from a window may keep all of it alive, so it is small. */
const WINDOW_BYTES = 256;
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
  /** Where the value begins. */
  start = 0;
  private end = 0;
  private readonly native: NativeText | undefined;
  /** Some of the value's bytes as text. Cutting a string from it costs a sixth of asking Node for one. */
  private window = "";
  private windowStart = 0;
  private windowEnd = 0;

  /** `bytes` spans its whole buffer. */
  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer);
    this.native = nativeTextOf(bytes.buffer);
  }

  begin(start: number, length: number): void {
    this.position = this.start = start;
    this.end = start + length;
    this.windowEnd = 0;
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
  accept(words: Int32Array): boolean {
    const { view, position } = this;
    for (let index = 0; index < words.length; index++) {
      if (view.getInt32(position + index * 4, true) !== words[index]) return false;
    }
    this.position = position + words.length * 4;
    return true;
  }

  /** A string value, with its tag. */
  string(): string {
    const tag = this.byte() as Tag;
    if (tag === Tag.Utf16) return this.utf16(this.integer());
    return this.latin1(tag === Tag.ShortLatin1 ? this.byte() : this.integer());
  }

  latin1(length: number): string {
    return this.latin1At(this.position, length);
  }

  latin1At(start: number, length: number): string {
    this.position = start + length;
    return length <= 8 ? shortText(this.bytes, start, length) : this.longerLatin1(start, length);
  }

  private longerLatin1(start: number, length: number): string {
    const { native, bytes } = this;
    const end = start + length;
    if (end > this.windowEnd || start < this.windowStart) {
      if (native === undefined || this.end - start < LONG_STRING) {
        if (length > 16) return this.fromCodes(start, length, false);
        return shortText(bytes, start, 8) + shortText(bytes, start + 8, length - 8);
      }
      if (length >= WINDOW_BYTES) return native.latin1Slice(start, end);
      const windowEnd = Math.min(start + WINDOW_BYTES, this.end);
      this.window = native.latin1Slice(start, windowEnd);
      this.windowStart = start;
      this.windowEnd = windowEnd;
    }
    return this.window.slice(start - this.windowStart, end - this.windowStart);
  }

  utf16(length: number): string {
    const start = this.advance(length * 2);
    if (length >= LONG_STRING && this.native) return this.native.ucs2Slice(start, this.position);
    return this.fromCodes(start, length, true);
  }

  /** `TextDecoder` is no use here: it refuses shared memory and replaces lone surrogates. */
  private fromCodes(start: number, length: number, wide: boolean): string {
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
