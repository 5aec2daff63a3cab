import { NodeBuffer } from "../platform.js";
import { LONG_STRING, MAX_ENCODED_BYTES, Tag } from "./format.js";

const BEYOND_LATIN1 = /[\u0100-\uffff]/;
/** Up to this many bytes, a loop is cheaper than making a view to copy from. */
const SHORT_COPY = 192;
/** A rehearsal only counts text, binary data and holes that would take the output past this. */
const MOST_BYTES_REHEARSED = 2 ** 20;

/** Throws if a value that has this many bytes, or more, is too large. */
export function checkSize(bytes: number): void {
  if (bytes <= MAX_ENCODED_BYTES) return;
  throw new RangeError(
    `value is too large for a cell: the limit is ${MAX_ENCODED_BYTES} bytes, and an object counts each time ` +
      "it is reached. Spread it over several cells.",
  );
}

/** Orders byte strings, the shorter first. */
export function compareBytes(left: Uint8Array, right: Uint8Array, rightLength = right.length): number {
  if (left.length !== rightLength) return left.length - rightLength;
  for (let index = 0; index < left.length; index++) {
    if (left[index] !== right[index]) return left[index] - right[index];
  }
  return 0;
}

/** A whole buffer, seen both ways. */
export interface Memory {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

/** Both sides must have room for `length` rounded up to a multiple of four. */
export function copyBytes(source: Memory, from: number, length: number, target: Memory, to: number): void {
  if (length > SHORT_COPY) return target.bytes.set(source.bytes.subarray(from, from + length), to);
  const sourceView = source.view;
  const targetView = target.view;
  for (let at = 0; at < length; at += 4) targetView.setInt32(to + at, sourceView.getInt32(from + at, true), true);
}

/** A growing buffer in this thread's own memory. */
export class ByteWriter {
  length = 0;
  /**
   * In a rehearsal, bulk may be counted and not written, so that too much of it is refused before it
   * takes time or memory. The output is good only if nothing was skipped.
   */
  rehearsing = false;
  skipped = 0;
  /** Its length is a multiple of four. */
  bytes = new Uint8Array(4096);
  view = new DataView(this.bytes.buffer);
  private capacity = this.bytes.length;
  private buffer = NodeBuffer?.from(this.bytes.buffer);

  /** The bytes written and skipped. */
  get size(): number {
    return this.length + this.skipped;
  }

  /** Extends the output by `count` bytes and returns where they start. */
  private advance(count: number): number {
    const start = this.length;
    if (start + count > this.capacity) this.grow(start + count);
    this.length = start + count;
    return start;
  }

  private grow(needed: number): void {
    checkSize(needed + this.skipped);
    this.reserve(Math.min(needed * 2, MAX_ENCODED_BYTES));
  }

  reserve(capacity: number): void {
    if (capacity <= this.capacity) return;
    const bytes = new Uint8Array((capacity + 3) & ~3);
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.capacity = bytes.length;
    this.buffer = NodeBuffer?.from(bytes.buffer);
  }

  skip(count: number): void {
    this.skipped += count;
    checkSize(this.size);
  }

  /** Like `advance`, or -1 if the bytes were skipped. */
  private advanceBulk(count: number): number {
    if (!this.rehearsing || count < 256 || this.length + count <= MOST_BYTES_REHEARSED) return this.advance(count);
    this.skip(count);
    return -1;
  }

  byte(value: number): void {
    const at = this.advance(1);
    this.bytes[at] = value;
  }

  /** A tag, or another byte, and a 32-bit integer. */
  tagged(tag: number, integer: number): void {
    const at = this.advance(5);
    this.bytes[at] = tag;
    this.view.setInt32(at + 1, integer, true);
  }

  words(words: readonly number[]): void {
    const at = this.advance(words.length * 4);
    const { view } = this;
    for (let index = 0; index < words.length; index++) view.setInt32(at + index * 4, words[index], true);
  }

  number(value: number): void {
    if ((value | 0) === value && (value !== 0 || 1 / value > 0)) return this.tagged(Tag.Int32, value);
    const at = this.advance(9);
    this.bytes[at] = Tag.Double;
    // NaNs differ in their bits, and equal values must encode alike.
    this.view.setFloat64(at + 1, value === value ? value : NaN, true);
  }

  string(text: string): void {
    const { length } = text;
    if (length >= LONG_STRING) return this.generalString(text, BEYOND_LATIN1.test(text));
    const at = this.advance(length + 2);
    const { bytes } = this;
    let bits = 0;
    for (let index = 0; index < length; index++) bits |= bytes[at + 2 + index] = text.charCodeAt(index);
    bytes[at] = Tag.ShortLatin1;
    bytes[at + 1] = length;
    if (bits <= 0xff) return;
    this.length = at;
    this.generalString(text, true);
  }

  private generalString(text: string, wide: boolean): void {
    const { length } = text;
    this.tagged(wide ? Tag.Utf16 : Tag.Latin1, length);
    const at = this.advanceBulk(wide ? length * 2 : length);
    if (at < 0) return;
    if (length >= LONG_STRING && this.buffer) {
      this.buffer.write(text, at, wide ? "utf16le" : "latin1");
    } else if (wide) {
      for (let index = 0; index < length; index++) this.view.setUint16(at + index * 2, text.charCodeAt(index), true);
    } else {
      for (let index = 0; index < length; index++) this.bytes[at + index] = text.charCodeAt(index);
    }
  }

  raw(bytes: Uint8Array): void {
    const at = this.advanceBulk(bytes.length);
    if (at >= 0) this.bytes.set(bytes, at);
  }

  repeat(byte: number, count: number): void {
    const at = this.advanceBulk(count);
    if (at >= 0) this.bytes.fill(byte, at, at + count);
  }

  /** Puts in order the pieces of the output that lie between these offsets. */
  sortBetween(bounds: readonly number[]): void {
    if (bounds.length < 3 || this.skipped > 0) return;
    const [start] = bounds;
    const copy = this.bytes.slice(start, bounds.at(-1));
    const pieces = bounds.slice(1).map((end, index) => copy.subarray(bounds[index] - start, end - start));
    let at = start;
    for (const piece of pieces.sort(compareBytes)) {
      this.bytes.set(piece, at);
      at += piece.length;
    }
  }

  /** Copies the output to where there is room for its length rounded up to a multiple of four. */
  copyTo(target: Memory, start: number): void {
    copyBytes(this, 0, this.length, target, start);
  }
}
