import { Decoder } from "./Decoder.js";
import { FrozenParts } from "./FrozenParts.js";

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
    const { input, parts, next } = this;
    if (next < 0) return this.gatherValue();
    if (next === parts.starts.length || parts.starts[next] !== input.position) return super.value();
    input.position = parts.ends[next];
    this.next = next + 1;
    return parts.values[next];
  }

  private gatherValue(): unknown {
    const { input, reusable } = this;
    const start = input.position;
    this.reusable = true;
    const value = super.value();
    // A number or a constant is as quickly decoded as found.
    if (this.reusable && input.position - start > 1 && typeof value !== "number") {
      this.parts.add(start, input.position, value);
    }
    this.reusable &&= reusable;
    return value;
  }
}
