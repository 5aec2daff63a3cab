import { LONG_STRING, MAX_ENCODED_BYTES, SMALL_VALUE_BYTES, Tag } from "./format.js";
import { nativeTextOf } from "./nativeText.js";

/** Looked up on each string, it takes three times as long once V8 has met its several kinds of string. */
export const { charCodeAt } = String.prototype;
const BEYOND_LATIN1 = /[\u0100-\uffff]/;
/** Below this many bytes, a loop is cheaper than copying from a view. */
const LEAST_VIEWED = 80;
/** Up to this many, the views are kept, as making one costs more than the copy. */
const MOST_VIEWS_KEPT = 1024;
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

// These two write where there is known to be room, and return where they ended. A loop that keeps its place in a
// variable is far quicker than one that updates the writer's.

export function putNumber(view: DataView, at: number, value: number): number {
  if ((value | 0) === value && (value !== 0 || 1 / value > 0)) {
    view.setUint8(at, Tag.Int32);
    view.setInt32(at + 1, value, true);
    return at + 5;
  }
  view.setUint8(at, Tag.Double);
  // NaNs differ in their bits, and equal values must encode alike.
  view.setFloat64(at + 1, value === value ? value : NaN, true);
  return at + 9;
}

/** For text below LONG_STRING. It returns -1 if a character needs two bytes. */
export function putShortString(view: DataView, at: number, text: string): number {
  const { length } = text;
  let bits = 0;
  let index = 0;
  view.setUint16(at, Tag.ShortLatin1 | (length << 8), true);
  for (; index + 1 < length; index += 2) {
    const first = charCodeAt.call(text, index);
    const second = charCodeAt.call(text, index + 1);
    bits |= first | second;
    view.setUint16(at + 2 + index, first | (second << 8), true);
  }
  if (index < length) {
    const last = charCodeAt.call(text, index);
    bits |= last;
    view.setUint8(at + 2 + index, last);
  }
  return bits <= 0xff ? at + 2 + length : -1;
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
  /** The same, four at a time. */
  quads = new Int32Array(this.bytes.buffer);
  /** The start of `quads`, by its length. */
  private prefixes: (Int32Array | undefined)[] | undefined = undefined;
  private native = nativeTextOf(this.bytes.buffer);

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

  /** Makes room for up to `count` more bytes, of which fewer may be used. So check the size at the end. */
  makeRoom(count: number): void {
    if (this.length + count <= this.capacity) return;
    checkSize(this.size);
    this.reserve(Math.min(this.length * 2, MAX_ENCODED_BYTES) + count);
  }

  reserve(capacity: number): void {
    if (capacity <= this.capacity) return;
    const bytes = new Uint8Array((capacity + 3) & ~3);
    bytes.set(this.bytes.subarray(0, this.length));
    const view = new DataView(bytes.buffer);
    const quads = new Int32Array(bytes.buffer);
    const native = nativeTextOf(bytes.buffer);
    this.bytes = bytes;
    this.view = view;
    this.capacity = bytes.length;
    this.quads = quads;
    this.prefixes = undefined;
    this.native = native;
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

  words(words: Int32Array): void {
    const at = this.advance(words.length * 4);
    const { view } = this;
    for (let index = 0; index < words.length; index++) view.setInt32(at + index * 4, words[index], true);
  }

  number(value: number): void {
    this.makeRoom(SMALL_VALUE_BYTES);
    this.length = putNumber(this.view, this.length, value);
  }

  bigInt(value: bigint): void {
    this.byte(Tag.BigInt);
    this.string(value.toString(16));
  }

  string(text: string): void {
    if (text.length >= LONG_STRING) return this.generalString(text, BEYOND_LATIN1.test(text));
    this.makeRoom(SMALL_VALUE_BYTES);
    const end = putShortString(this.view, this.length, text);
    if (end < 0) this.generalString(text, true);
    else this.length = end;
  }

  private generalString(text: string, wide: boolean): void {
    const { length } = text;
    this.tagged(wide ? Tag.Utf16 : Tag.Latin1, length);
    const at = this.advanceBulk(wide ? length * 2 : length);
    if (at < 0) return;
    if (length >= LONG_STRING && this.native) {
      if (wide) this.native.ucs2Write(text, at, length * 2);
      else this.native.latin1Write(text, at, length);
    } else if (wide) {
      for (let index = 0; index < length; index++)
        this.view.setUint16(at + index * 2, charCodeAt.call(text, index), true);
    } else {
      for (let index = 0; index < length; index++) this.bytes[at + index] = charCodeAt.call(text, index);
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

  /** Copies the output to byte `start`. That is a multiple of four, and there is room for the length rounded up to one. */
  copyTo(target: Int32Array, start: number): void {
    const { length, quads } = this;
    const count = (length + 3) >>> 2;
    const first = start >>> 2;
    if (length < LEAST_VIEWED) {
      for (let index = 0; index < count; index++) target[first + index] = quads[index];
    } else if (length <= MOST_VIEWS_KEPT) {
      const prefixes = (this.prefixes ??= new Array<Int32Array | undefined>(MOST_VIEWS_KEPT / 4 + 1));
      target.set((prefixes[count] ??= quads.subarray(0, count)), first);
    } else {
      target.set(quads.subarray(0, count), first);
    }
  }
}
