import { type CellContents, HeapFullError, SharedObject, atomically, inTransaction, scoped } from "@worker-stm/core";
import { checkNotCommuting } from "../commuting.js";
import { type Drafting, fill } from "../filling.js";
import { LANES, Lane } from "./Lane.js";
import { LEAF_CAPACITY, type Leaf } from "./Leaf.js";
import { type Place, ROOT, Tree } from "./Tree.js";
import { childrenIn } from "./branches.js";
import { FEW_ENTRIES, compact, merge } from "./merging.js";
import { type Query, type Select, gather } from "./ranges.js";
import { type Rank, type StoredKey, rankOf } from "./ranks.js";
import { branchesForSplit, split } from "./splitting.js";

/** The tree, or 0 while there is none. */
const TREE = 0;
/** How many times that has been replaced. A number is quicker to read than a part. */
const GENERATION = 1;
/** Every operation reads that, so no count shares its cache line. */
const FIRST_COUNT = 4;
const EMPTY: CellContents<unknown> = { length: FIRST_COUNT + LANES, empty: 0 };

/** What one thread remembers of a collection. */
interface Memory {
  readonly lane: Lane;
  tree: Tree | undefined;
  /** The tree's, or -1 if it had not been committed: undone work's generation is used again, for another tree. */
  generation: number;
}

/** A B+ tree's life: planting, growing, shrinking and counting. Its protected methods need a transaction. */
export abstract class SortedCollection extends SharedObject {
  protected constructor() {
    super(EMPTY);
  }

  /** For a constructor. */
  protected fill<Item>(items: Iterable<Item>, add: (item: Item, target: this) => void): void {
    const drafting: Drafting<this> = {
      makeDraft: () => SharedObject.create<this>(this.constructor, EMPTY),
      startAs: (draft) => atomically(() => this.startAs(draft)),
    };
    fill(this, items, add, inTransaction() ? drafting : undefined);
  }

  private startAs(draft: this): void {
    const tree = draft.tree()?.copied();
    if (tree === undefined) return;
    this.committed.put(TREE, tree);
    this.committed.put(FIRST_COUNT, draft.size);
    tree.dispose();
  }

  /** Made on first use, as a wrapper in another thread runs no constructor. It then stands in front of this getter. */
  private get memory(): Memory {
    const value: Memory = { lane: new Lane(), tree: undefined, generation: 0 };
    Reflect.defineProperty(this, "memory", { value });
    return value;
  }

  private tree(): Tree | undefined {
    checkNotCommuting(this);
    const { memory } = this;
    const generation = this.cells.get(GENERATION) as number;
    if (generation !== memory.generation || memory.tree?.isHeld !== true) {
      const tree = (this.cells.part(TREE) as Tree | 0) || undefined;
      if (memory.tree !== undefined) tree?.inheritSketch(memory.tree);
      const isCommitted =
        tree !== undefined &&
        this.cells.guess(GENERATION) === generation &&
        scoped(() => this.cells.guess(TREE) === tree);
      memory.tree = tree;
      memory.generation = isCommitted ? generation : -1;
    }
    return memory.tree;
  }

  /** The wrappers of the old tree and of its chunks, and so any view of a leaf, are no longer usable. */
  private replace<Next extends Tree | undefined>(tree: Next): Next {
    this.cells.setPart(TREE, tree ?? 0);
    this.cells.set(GENERATION, (this.cells.get(GENERATION) as number) + 1);
    this.memory.tree = undefined;
    return tree;
  }

  /** Changes the size, and returns the number of the lane that has the change. */
  private count(change: number): number {
    const { lane } = this.memory;
    lane.add(this.cells, FIRST_COUNT, change);
    return lane.number;
  }

  /** The rank's entry, if it has one. It is good until the collection is next changed. */
  protected find(rank: Rank): Place | undefined {
    const place = this.tree()?.find(rank);
    return place !== undefined && place.slot >= 0 ? place : undefined;
  }

  /** Adds an entry, or gives the key's entry this value. Both must be encoded. */
  protected put(key: StoredKey, value: unknown): void {
    const rank = rankOf(key);
    const tree = this.tree();
    let place = tree?.find(rank);
    if (place !== undefined && place.slot >= 0) return place.leaf.putValue(place.slot, value);

    const lane = this.count(1);
    if (place === undefined) place = this.replace(Tree.plant(lane)).find(rank);
    else if (place.leaf.size === LEAF_CAPACITY) place = this.withRoom(tree as Tree, rank, ~place.slot, lane).find(rank);
    place.leaf.insert(~place.slot, key, value);
  }

  private withRoom(tree: Tree, rank: Rank, next: number, lane: number): Tree {
    const path = tree.pathTo(rank);
    const needed = branchesForSplit(tree, path);
    const roomy = needed > tree.capacity ? this.replace(tree.resized(needed * 2)) : tree;
    split(roomy, path, next, lane);
    return roomy;
  }

  /** Removes an entry, which has this rank. */
  protected remove({ leaf, slot }: Place, rank: Rank): void {
    this.count(-1);
    leaf.remove(slot);
    if (leaf.size >= FEW_ENTRIES) return;
    try {
      atomically(() => this.shrink(leaf, rank));
    } catch (error) {
      // Removing keys is how a full heap is relieved, so it must not need room.
      if (!(error instanceof HeapFullError)) throw error;
    }
  }

  /** For a tree with an empty leaf. Any writer conflicts with reading the size, so that comes last. */
  private isEmpty(tree: Tree): boolean {
    if (childrenIn(tree.branch(ROOT)) === 1) return true;
    // A full heap may have left other empty leaves.
    let committed = 0;
    for (let lane = 0; lane < LANES; lane++) committed += this.cells.atomicGet(FIRST_COUNT + lane) as number;
    return committed === 1 && this.size === 0;
  }

  private shrink(leaf: Leaf, rank: Rank): void {
    const tree = this.tree() as Tree;
    // A tree that has always been small is kept, for a map that is often empty.
    if (leaf.size === 0 && this.isEmpty(tree) && tree.hasGrown) return this.replace(undefined);
    const pool = merge(tree, rank, leaf);
    if (pool !== undefined && compact(tree, pool)) {
      // Other threads hold the freed chunk as a part of this tree. They let go when they meet a new one.
      this.replace(tree.resized(Math.min(tree.capacity, tree.branches * 2)));
    }
  }

  /** What `select` gives for each entry that the query asks for. */
  protected collect<T>(query: Query, select: Select<T>): T[] {
    const results: T[] = [];
    const tree = this.tree();
    if (tree !== undefined) gather(tree, ROOT, query.low, query.high, query, select, results);
    return results;
  }

  get size(): number {
    return atomically(() => {
      checkNotCommuting(this);
      let size = 0;
      for (let lane = 0; lane < LANES; lane++) size += this.cells.get(FIRST_COUNT + lane) as number;
      return size;
    });
  }

  /** Removes every key and frees their memory. */
  clear(): void {
    atomically(() => {
      checkNotCommuting(this);
      this.replace(undefined);
      for (let lane = 0; lane < LANES; lane++) this.cells.set(FIRST_COUNT + lane, 0);
    });
  }

  protected override describeCell(index: number): string {
    return index < FIRST_COUNT ? "capacity" : "size";
  }
}
