/** A xorshift generator, seeded by a worker's index so that a check can replay what the worker did. */
export class Random {
  private bits: number;

  constructor(index: number) {
    this.bits = Math.imul(index + 1, 0x9e3779b1);
  }

  /** 32 bits, signed. */
  next(): number {
    let bits = this.bits;
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    return (this.bits = bits);
  }

  /** An integer from 0 up to `limit`, exclusive. */
  below(limit: number): number {
    return (this.next() >>> 1) % limit;
  }
}
