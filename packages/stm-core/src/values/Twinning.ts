// Most values that are written are edited copies of the last one read, their base. The parts that they share with it
// came from the decoder and are frozen, so they need no checks. And what decoding the new value would give, its twin,
// can be made from those parts as it is encoded. The benchmarks of edits pay for this.
// Decoding gives no object twice, so each part of the base is shared once at most, and the root never.

/** From this length V8 makes a slice refer to the whole, so a string may keep far more alive than a cache can count. */
export const SHORTEST_SLICE = 13;
/** A longer string or array is not copied on a guess. */
const LONGEST_COPIED = 2 ** 16;
/** How many more new parts than shared ones a value may have before it is taken for unrelated to its base. */
const MOST_NEW_PARTS = 8;
/** How far an array's item is looked for, after others have been added or removed before it. */
const FURTHEST_MOVE = 8;

/** The same text, referring to no other string. */
export function detached(text: string): string {
  return text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1);
}

/** The base of a property's value. */
export function baseAt(base: unknown, key: string): unknown {
  return typeof base === "object" && base !== null && Object.hasOwn(base, key) ? (base as never)[key] : undefined;
}

/**
 * Where an item is in its array's base, if that is near `expected` and not before `first`. Otherwise it is taken to
 * replace the one at `expected`.
 */
export function positionIn(base: readonly unknown[], item: unknown, first: number, expected: number): number {
  if (expected < base.length && base[expected] === item) return expected;
  const end = Math.min(expected + FURTHEST_MOVE + 1, base.length);
  for (let position = Math.max(expected - FURTHEST_MOVE, first); position < end; position++) {
    if (base[position] === item) return position;
  }
  return expected;
}

/** Whether the value being encoded is still worth following its base and making a twin for. */
export class Twinning {
  /** How many parts have been shared. */
  shares = 0;
  private credit = 0;

  get isOn(): boolean {
    return this.credit > 0;
  }

  begin(hasBase: boolean): void {
    this.shares = 0;
    this.credit = hasBase ? MOST_NEW_PARTS : 0;
  }

  /** For a part that can have no twin. Whatever the walk then returns is not used. */
  giveUp(): void {
    this.credit = 0;
  }

  /** Counts a part, and says whether it is shared with the base. */
  isShared(part: object, base: unknown): boolean {
    if (this.credit === 0) return false;
    const isShared = part === base;
    this.credit += isShared ? 1 : -1;
    if (isShared) this.shares++;
    return isShared;
  }

  /** Whether to copy a new string or array. */
  allows(length: number): boolean {
    if (length > LONGEST_COPIED) this.credit = 0;
    return this.credit > 0;
  }
}
