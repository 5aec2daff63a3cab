import type { Chunk } from "./Chunk.js";
import { POOLS, POOL_CELLS } from "./Pool.js";
import { type Branch, STRIDE, childAt, isLeaf, positionFor } from "./branches.js";
import type { Rank } from "./ranks.js";

/** More than any tree has. Copies from different times can form a cycle. */
const MOST_LEVELS = 12;

/** Text becomes NaN, which is never at or below a number, just as its rank is not. */
const asNumber = (item: Rank): number => (typeof item === "number" ? item : NaN);

/** `positionFor` on unboxed doubles, with no jump to mispredict. The benchmark of `get` pays for it. */
function childFor(numbers: readonly number[], rank: number): number {
  let position = 0;
  for (let left = numbers.length >> 1; left > 1; left -= left >> 1) {
    const step = (left >> 1) * STRIDE;
    position += step & -Number(numbers[position + step] <= rank);
  }
  return numbers[position + 1] | 0;
}

/**
 * One thread's copies of the branches that it has read. They may be out of date, or from work that
 * was undone, so what they lead to is only a guess. V8 also searches a copy three times as fast as a frozen array.
 */
export class Sketch {
  /** Committed chunks, by their cell. One that is still held is still there: a tree that loses one is replaced. */
  readonly chunks: (Chunk | undefined)[] = new Array(POOLS * POOL_CELLS);
  private readonly root: number;
  private readonly originals: (Branch | undefined)[];
  private readonly copies: (Branch | undefined)[];
  /** The copies again, as numbers alone, once a number has been looked for in them. */
  private readonly numbers: (readonly number[] | undefined)[];

  /** Ids go down from the root's, and there are `capacity` of them. */
  constructor(root: number, capacity: number) {
    this.root = root;
    this.originals = new Array(capacity);
    this.copies = new Array(capacity);
    this.numbers = new Array(capacity);
  }

  get capacity(): number {
    return this.copies.length;
  }

  /** A copy of a branch that has just been read. */
  copyOf(id: number, branch: Branch): Branch {
    const index = this.root - id;
    if (this.originals[index] !== branch) {
      this.copies[index] = [...branch];
      this.numbers[index] = undefined;
      this.originals[index] = branch;
    }
    return this.copies[index] as Branch;
  }

  /** The id of a leaf that the rank belonged in once, if it knows of one. */
  guess(rank: Rank): number | undefined {
    for (let id = this.root, level = 0; level < MOST_LEVELS; level++) {
      const index = this.root - id;
      const branch = this.copies[index];
      if (branch === undefined) return undefined;
      if (typeof rank === "number") id = childFor((this.numbers[index] ??= branch.map(asNumber)), rank);
      else id = childAt(branch, positionFor(branch, rank));
      if (isLeaf(id)) return id;
    }
    return undefined;
  }
}
