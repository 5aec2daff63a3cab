/**
 * What can be reused of a value that cannot be reused whole, as it has a date in it or the like: its largest parts
 * that are frozen throughout, in the order of their bytes. A later decoding passes over those bytes.
 */
export class FrozenParts {
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly values: unknown[] = [];
  /** The encoded size of them all. */
  bytes = 0;

  /** Adds a part, in place of those inside it. */
  add(start: number, end: number, value: unknown): void {
    const { starts, ends, values } = this;
    while (starts.length > 0 && starts[starts.length - 1] > start) {
      this.bytes -= (ends.pop() as number) - (starts.pop() as number);
      values.pop();
    }
    this.bytes += end - start;
    starts.push(start);
    ends.push(end);
    values.push(value);
  }
}
