import { Decoder } from "./Decoder.js";
import { FrozenParts } from "./FrozenParts.js";
import { LONG_STRING } from "./format.js";

/** Compiled shapes read smaller values by themselves, and a shape may be compiled before the next reading. */
function isWorthKeeping(value: unknown): boolean {
  return typeof value === "string" ? value.length >= LONG_STRING : typeof value === "object" && value !== null;
}

/** Decodes a value that is read again and again but must be fresh each time. Only the way to what is mutable is. */
export class Redecoder extends Decoder {
  private parts = new FrozenParts();
  /** The index of the next part to reuse, or -1 while they are being gathered. */
  private next = -1;

  /** Decodes all of it, and adds to `parts`. */
  gather(start: number, length: number, parts: FrozenParts): unknown {
    return this.decodeWith(start, length, parts, -1);
  }

  /** `parts` were gathered from these very bytes. */
  reuse(start: number, length: number, parts: FrozenParts): unknown {
    return this.decodeWith(start, length, parts, 0);
  }

  private decodeWith(start: number, length: number, parts: FrozenParts, next: number): unknown {
    const idle = this.parts;
    this.parts = parts;
    this.next = next;
    try {
      return this.decode(start, length);
    } finally {
      this.parts = idle;
    }
  }

  override value(): unknown {
    const { input, parts, next, reusable } = this;
    const start = input.position;
    if (next >= 0) {
      if (next === parts.starts.length || parts.starts[next] !== start) return super.value();
      input.position = parts.ends[next];
      this.next = next + 1;
      return parts.values[next];
    }
    this.reusable = true;
    const value = super.value();
    if (this.reusable && isWorthKeeping(value)) parts.add(start, input.position, value);
    this.reusable &&= reusable;
    return value;
  }
}
