// Making room in a full leaf.

import { LEAF_CAPACITY } from "./Leaf.js";
import { ROOT, type Step, type Tree } from "./Tree.js";
import { type Branch, MOST_CHILDREN, STRIDE, childAt, childrenIn, halves, spliced } from "./branches.js";
import { rankBetween, rankOf } from "./ranks.js";

/** Keys that arrive in order take only this many with them to a new leaf, and so leave fuller ones behind. */
const EDGE_SHARE = 7;
const HALF = LEAF_CAPACITY >> 1;

/** Stores the path's last branch, and splits it and those above it if they have too many children. */
function putGrown(tree: Tree, path: Step[], grown: Branch): void {
  const { id } = path.pop() as Step;
  if (childrenIn(grown) <= MOST_CHILDREN) return tree.putBranch(id, grown);
  const [lower, upper] = halves(grown);
  if (id === ROOT) return tree.putBranch(ROOT, [lower[0], tree.addBranch(lower), upper[0], tree.addBranch(upper)]);
  tree.putBranch(id, lower);
  const { branch, position } = path[path.length - 1];
  putGrown(tree, path, spliced(branch, position + STRIDE, 0, upper[0], tree.addBranch(upper)));
}

/** The capacity that the tree needs if the leaf at the end of the path is to be split. */
export function branchesForSplit(tree: Tree, path: Step[]): number {
  // The count is read only if it will change, so that other splits do not conflict over it.
  if (childrenIn(path[path.length - 1].branch) < MOST_CHILDREN) return 0;
  // Every branch on the path may split, and the root then takes two.
  return tree.branches + path.length + 1;
}

/** Splits the leaf at the end of the path, for a key that would go before the slot `next`. */
export function split(tree: Tree, path: Step[], next: number, pool: number): void {
  const { branch, position } = path[path.length - 1];
  const fullId = childAt(branch, position);
  const full = tree.leaf(fullId);
  const floor = branch[position];
  const isDescending = next === 0;
  const count = isDescending || next === LEAF_CAPACITY ? EDGE_SHARE : HALF;
  const cut = isDescending ? count : LEAF_CAPACITY - count;
  const between = rankBetween(rankOf(full.keyAt(cut - 1)), rankOf(full.keyAt(cut)));
  const id = tree.pool(pool).allocate(isDescending ? floor : between);
  const added = tree.leaf(id);
  if (isDescending) {
    added.setSpan(LEAF_CAPACITY - count, LEAF_CAPACITY - count);
    added.takeFromUpper(full, count);
    added.ceiling = full.floor = between;
    putGrown(tree, path, spliced(branch, position, 1, floor, id, between, fullId));
  } else {
    const end = count === HALF ? (LEAF_CAPACITY + count) >> 1 : count;
    added.setSpan(end, end);
    added.takeFromLower(full, count);
    added.ceiling = full.ceiling;
    full.ceiling = between;
    putGrown(tree, path, spliced(branch, position + STRIDE, 0, between, id));
  }
}
