import type { Chunk } from "./Chunk.js";
import { POOLS, POOL_CELLS } from "./Pool.js";
import { type Branch, childAt, isLeaf, positionFor } from "./branches.js";
import type { Rank } from "./ranks.js";

/** More than any tree has. Copies from different times can form a cycle. */
const MOST_LEVELS = 12;

/**
 * One thread's copies of the branches that it has read. They may be out of date, or from work that
 * was undone, so what they lead to is only a guess. V8 also searches a copy three times as fast as a frozen array.
 */
export class Sketch {
  /**
   * By their cell in the tree. One that is still held is still there: a tree is replaced when it loses a chunk, and
   * the hold on a chunk ends if its making is undone.
   */
  readonly chunks: (Chunk | undefined)[] = new Array(POOLS * POOL_CELLS);
  private readonly root: number;
  private readonly originals: (Branch | undefined)[];
  private readonly copies: (Branch | undefined)[];

  /** Ids go down from the root's, and there are `capacity` of them. */
  constructor(root: number, capacity: number) {
    this.root = root;
    this.originals = new Array(capacity);
    this.copies = new Array(capacity);
  }

  /** A copy of a branch that has just been read. */
  copyOf(id: number, branch: Branch): Branch {
    const index = this.root - id;
    if (this.originals[index] !== branch) {
      this.copies[index] = [...branch];
      this.originals[index] = branch;
    }
    return this.copies[index] as Branch;
  }

  /** The id of a leaf that the rank belonged in once, if it knows of one. */
  guess(rank: Rank): number | undefined {
    for (let id = this.root, level = 0; level < MOST_LEVELS; level++) {
      const branch = this.copies[this.root - id];
      if (branch === undefined) return undefined;
      id = childAt(branch, positionFor(branch, rank));
      if (isLeaf(id)) return id;
    }
    return undefined;
  }
}
