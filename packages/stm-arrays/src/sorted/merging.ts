// Giving back the room that removals leave.

import { LEAF_CAPACITY, type Leaf } from "./Leaf.js";
import type { Pool } from "./Pool.js";
import { ROOT, type Step, type Tree } from "./Tree.js";
import { type Branch, MOST_CHILDREN, STRIDE, childAt, childrenIn, halves, isLeaf, spliced } from "./branches.js";
import type { Rank } from "./ranks.js";

/** A leaf with fewer entries looks for a neighbour to join. */
export const FEW_ENTRIES = 7;
/** Two are joined only if that leaves some room, or else the next insertions would split them again. */
const MOST_JOINED = LEAF_CAPACITY - 4;
const FEWEST_CHILDREN = MOST_CHILDREN / 4;
/** For each leaf that is freed. It empties the top chunk well before the next one down is sparse too. */
const MOVES = 4;

/** Stores the path's last branch, which has lost a child. Branches that are left over go in `unused`. */
function putShrunk(tree: Tree, path: Step[], shrunk: Branch, unused: number[]): void {
  const { id } = path.pop() as Step;
  if (id === ROOT && childrenIn(shrunk) === 1 && !isLeaf(childAt(shrunk, 0))) {
    unused.push(childAt(shrunk, 0));
    return tree.putBranch(ROOT, tree.branch(childAt(shrunk, 0)));
  }
  tree.putBranch(id, shrunk);
  if (id === ROOT || childrenIn(shrunk) >= FEWEST_CHILDREN) return;

  const parent = path[path.length - 1];
  const position = Math.max(parent.position - STRIDE, 0);
  const [lowerId, upperId] = [childAt(parent.branch, position), childAt(parent.branch, position + STRIDE)];
  const joined = [...tree.branch(lowerId), ...tree.branch(upperId)];
  if (childrenIn(joined) > MOST_CHILDREN - FEWEST_CHILDREN) {
    const [lower, upper] = halves(joined);
    tree.putBranch(lowerId, lower);
    tree.putBranch(upperId, upper);
    tree.putBranch(parent.id, spliced(parent.branch, position + STRIDE, 1, upper[0], upperId));
  } else {
    tree.putBranch(lowerId, joined);
    unused.push(upperId);
    putShrunk(tree, path, spliced(parent.branch, position + STRIDE, 1), unused);
  }
}

/** Moves the entries of the leaf for `rank` to a neighbour, if one has room, and frees it. Returns its pool if so. */
export function merge(tree: Tree, rank: Rank, leaf: Leaf): Pool | undefined {
  const path = tree.pathTo(rank);
  const { branch, position } = path[path.length - 1];
  const beside = [position - STRIDE, position + STRIDE].find((other) => {
    if (other < 0 || other === branch.length) return false;
    return leaf.size === 0 || leaf.size + tree.leaf(childAt(branch, other)).size <= MOST_JOINED;
  });
  if (beside === undefined) return undefined;

  const [id, keptId] = [childAt(branch, position), childAt(branch, beside)];
  const kept = tree.leaf(keptId);
  if (beside < position) {
    kept.takeFromUpper(leaf, leaf.size);
    kept.ceiling = leaf.ceiling;
  } else {
    kept.takeFromLower(leaf, leaf.size);
    kept.floor = branch[position];
  }
  const first = Math.min(position, beside);
  const unused: number[] = [];
  putShrunk(tree, path, spliced(branch, first, 2, branch[first], keptId), unused);
  // The last first, so that none is moved into the place of another.
  for (const branchId of unused.sort((a, b) => a - b)) tree.freeBranch(branchId);
  const pool = tree.pool(id);
  pool.free(id);
  return pool;
}

function moveDown(tree: Tree, pool: Pool, id: number): void {
  const leaf = tree.leaf(id);
  const { floor } = leaf;
  const movedId = pool.allocate(floor);
  const moved = tree.leaf(movedId);
  moved.ceiling = leaf.ceiling;
  moved.setSpan(leaf.start, leaf.start);
  moved.takeFromUpper(leaf, leaf.size);
  tree.redirect(floor, id, movedId);
  pool.free(id);
}

/** Moves a few leaves out of a sparse pool's top chunk. True if that let the chunk be freed. */
export function compact(tree: Tree, pool: Pool): boolean {
  if (!pool.isSparse) return false;
  for (let move = 0; move < MOVES; move++) {
    if (pool.dropTop()) return true;
    const id = pool.findInTop();
    if (id !== undefined) moveDown(tree, pool, id);
  }
  return pool.dropTop();
}
