import { NodeBuffer } from "../platform.js";
import { LONG_STRING, MAX_ENCODED_BYTES, Tag } from "./format.js";

const BEYOND_LATIN1 = /[\u0100-\uffff]/;

export function valueTooLarge(): RangeError {
  return new RangeError(
    `value is too large for a cell: the limit is ${MAX_ENCODED_BYTES} bytes, and an object counts each time ` +
      "it is reached. Spread it over several cells.",
  );
}

/** A growing buffer in this thread's own memory. */
export class ByteWriter {
  length = 0;
  bytes = new Uint8Array(4096);
  #view = new DataView(this.bytes.buffer);
  #buffer = NodeBuffer?.from(this.bytes.buffer);

  /** Extends the output by `count` bytes and returns where they start. */
  #advance(count: number): number {
    const start = this.length;
    if (start + count > this.bytes.length) this.#grow(start + count);
    this.length = start + count;
    return start;
  }

  #grow(needed: number): void {
    if (needed > MAX_ENCODED_BYTES) throw valueTooLarge();
    const bytes = new Uint8Array(Math.min(needed * 2, MAX_ENCODED_BYTES));
    bytes.set(this.bytes);
    this.bytes = bytes;
    this.#view = new DataView(bytes.buffer);
    this.#buffer = NodeBuffer?.from(bytes.buffer);
  }

  byte(value: number): void {
    const at = this.#advance(1);
    this.bytes[at] = value;
  }

  /** A tag, or another byte, and a 32-bit integer. */
  tagged(tag: number, integer: number): void {
    const at = this.#advance(5);
    this.bytes[at] = tag;
    this.#view.setInt32(at + 1, integer, true);
  }

  number(value: number): void {
    if (Object.is(value | 0, value)) return this.tagged(Tag.Int32, value);
    const at = this.#advance(9);
    this.bytes[at] = Tag.Double;
    // NaNs differ in their bits, and equal values must encode alike.
    this.#view.setFloat64(at + 1, value === value ? value : NaN, true);
  }

  string(text: string): void {
    const wide = BEYOND_LATIN1.test(text);
    this.tagged(wide ? Tag.Utf16 : Tag.Latin1, text.length);
    const at = this.#advance(wide ? text.length * 2 : text.length);
    if (text.length >= LONG_STRING && this.#buffer) {
      this.#buffer.write(text, at, wide ? "utf16le" : "latin1");
    } else if (wide) {
      for (let index = 0; index < text.length; index++)
        this.#view.setUint16(at + index * 2, text.charCodeAt(index), true);
    } else {
      for (let index = 0; index < text.length; index++) this.bytes[at + index] = text.charCodeAt(index);
    }
  }

  raw(bytes: Uint8Array): void {
    const at = this.#advance(bytes.length);
    this.bytes.set(bytes, at);
  }

  /** Removes and returns everything from `start` on. */
  cut(start: number): Uint8Array {
    const removed = this.bytes.slice(start, this.length);
    this.length = start;
    return removed;
  }
}
