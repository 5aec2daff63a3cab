import { SharedObject, registerSharedClass, scoped } from "@worker-stm/core";
import type { Chunk } from "./Chunk.js";
import type { Leaf } from "./Leaf.js";
import { POOLS, POOL_CELLS, Pool, chunkCellOf, placeOf, poolOf } from "./Pool.js";
import { Sketch } from "./Sketch.js";
import { type Branch, childAt, isLeaf, positionFor } from "./branches.js";
import { LEAST_RANK, type Rank } from "./ranks.js";

//   | pool | pool | ... | branches | root | branch | branch | ...

/** How many branches there are. They have no gaps between them. */
const BRANCHES = POOLS * POOL_CELLS;
const FIRST_BRANCH = BRANCHES + 1;
/** A branch's id is its cell, negated. The root is a branch even over one leaf, and never moves. */
export const ROOT = -FIRST_BRANCH;

/** A branch on the way to a leaf, and the position of the child that the way takes. */
export interface Step {
  readonly id: number;
  readonly branch: Branch;
  readonly position: number;
}

/** Where a rank is. If it is absent, `slot` is the complement of the one that it would go before. */
export interface Place {
  readonly leaf: Leaf;
  readonly slot: number;
}

/**
 * The storage of a B+ tree: its branches, and the pools that its leaves are in. It is a part of its map, and the
 * chunks are parts of it. Its methods are called inside a transaction.
 */
export class Tree extends SharedObject {
  /** Not a field, as other threads' wrappers are made without the constructor. */
  declare private ownSketch: Sketch | undefined;

  /** `capacity` is in branches. */
  private constructor(capacity: number) {
    super({ length: FIRST_BRANCH + capacity, empty: 0 });
  }

  /** A tree of one empty leaf, from the given pool. */
  static plant(pool: number): Tree {
    const tree = new Tree(1);
    tree.addBranch([LEAST_RANK, tree.pool(pool).allocate(LEAST_RANK)]);
    return tree;
  }

  private get sketch(): Sketch {
    return (this.ownSketch ??= new Sketch(ROOT, this.capacity));
  }

  /** A thread gets a new wrapper each time that it has yielded, and need not learn the branches again. */
  inheritSketch({ ownSketch }: Tree): void {
    if (ownSketch?.capacity === this.capacity) this.ownSketch = ownSketch;
  }

  get isHeld(): boolean {
    return this.cells.isHeld;
  }

  get capacity(): number {
    return this.cells.length - FIRST_BRANCH;
  }

  get branches(): number {
    return this.cells.get(BRANCHES) as number;
  }

  /** Whether it has more chunks or more room for branches than it was planted with. */
  get hasGrown(): boolean {
    return this.capacity > 1 || this.chunkCells().length > 1;
  }

  private chunkCells(): number[] {
    return Array.from({ length: POOLS }, (_, pool) => this.pool(pool).chunkCells()).flat();
  }

  /** Any number picks one. */
  pool(number: number): Pool {
    return new Pool(this.cells, poolOf(number));
  }

  /** Undefined if the id is so out of date that its chunk is gone. */
  private leafIfAny(id: number): Leaf | undefined {
    const { chunks } = this.sketch;
    const cell = chunkCellOf(id);
    if (chunks[cell]?.isHeld === true) return chunks[cell].leaf(placeOf(id));
    const chunk = this.cells.part(cell) as Chunk | 0;
    if (chunk === 0) return undefined;
    // If its making were undone, another chunk could take the cell while this one is held.
    if (scoped(() => this.cells.guess(cell) === chunk)) chunks[cell] = chunk;
    return chunk.leaf(placeOf(id));
  }

  leaf(id: number): Leaf {
    return this.leafIfAny(id) as Leaf;
  }

  branch(id: number): Branch {
    return this.sketch.copyOf(id, this.cells.get(-id) as Branch);
  }

  putBranch(id: number, branch: Branch): void {
    this.cells.put(-id, branch);
  }

  /** The new branch's id. There must be room for it. */
  addBranch(branch: Branch): number {
    const id = ROOT - (this.cells.set(BRANCHES, this.branches + 1) as number);
    this.putBranch(id, branch);
    return id;
  }

  /** Frees a branch that is no longer in the tree, by moving the last one to its cell. That spoils any path. */
  freeBranch(id: number): void {
    const last = ROOT - (this.branches - 1);
    if (id !== last) {
      this.cells.copy(-id, this.cells, -last, 1);
      this.redirect(this.branch(id)[0], last, id);
    }
    this.cells.clear(-last);
    this.cells.set(BRANCHES, this.branches - 1);
  }

  /** Tells the parent of a node, which has this floor, that it has moved. */
  redirect(floor: Rank, from: number, to: number): void {
    const parent = this.pathTo(floor).find(({ branch, position }) => childAt(branch, position) === from) as Step;
    const branch = [...parent.branch];
    branch[parent.position + 1] = to;
    this.putBranch(parent.id, branch);
  }

  /** It reads the branches only if this thread's sketch of them leads to the wrong leaf. */
  find(rank: Rank): Place {
    const guess = this.sketch.guess(rank);
    let leaf = guess === undefined ? undefined : this.leafIfAny(guess);
    let slot = leaf?.seek(rank);
    if (slot === undefined) {
      const { branch, position } = this.pathTo(rank).pop() as Step;
      leaf = this.leaf(childAt(branch, position));
      slot = leaf.seek(rank);
    }
    return { leaf, slot } as Place;
  }

  /** From the root to the parent of the leaf for `rank`. */
  pathTo(rank: Rank): Step[] {
    const path: Step[] = [];
    for (let id = ROOT; !isLeaf(id);) {
      const branch = this.branch(id);
      const position = positionFor(branch, rank);
      path.push({ id, branch, position });
      id = childAt(branch, position);
    }
    return path;
  }

  /** The same tree, over the same chunks, with room for `capacity` branches. */
  resized(capacity: number): Tree {
    const resized = new Tree(capacity);
    resized.cells.copy(0, this.cells, 0, FIRST_BRANCH + this.branches);
    return resized;
  }

  /** With chunks of its own, as the running transaction sees them. No rollback empties the copy. */
  copied(): Tree {
    const copy = SharedObject.create<Tree>(Tree, { length: this.cells.length, copyOf: this.cells });
    for (const cell of this.chunkCells()) {
      const chunk = (this.cells.part(cell) as Chunk).copied();
      copy.committed.put(cell, chunk);
      chunk.dispose();
    }
    return copy;
  }

  protected override describeCell(index: number): string {
    return index < FIRST_BRANCH ? "capacity" : "branches";
  }
}

registerSharedClass("worker-stm.SortedTree", Tree);
