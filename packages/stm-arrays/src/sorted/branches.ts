// A branch is one immutable value, so a thread that has met it passes it with one logged read and no decoding.

import { type Rank, isBelow } from "./ranks.js";

/**
 * `[floor, child, floor, child, ...]`, where a floor is the least rank that belongs under its child. A position
 * in a branch is the index of a floor. A child is a leaf's id, which is positive, or a branch's, which is negative.
 */
export type Branch = readonly Rank[];

/** The items of a branch for each child. */
export const STRIDE = 2;
export const MOST_CHILDREN = 32;

export const isLeaf = (id: number): boolean => id > 0;
export const childAt = (branch: Branch, position: number): number => branch[position + 1] as number;
export const childrenIn = (branch: Branch): number => branch.length / STRIDE;

/** The position of the child that `rank` belongs under. */
export function positionFor(branch: Branch, rank: Rank): number {
  let low = 0;
  for (let high = branch.length >> 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (isBelow(rank, branch[middle * STRIDE])) high = middle;
    else low = middle;
  }
  return low * STRIDE;
}

/** A copy with `items` in place of `children` children. */
export function spliced(branch: Branch, position: number, children: number, ...items: Rank[]): Branch {
  const copy = [...branch];
  copy.splice(position, children * STRIDE, ...items);
  return copy;
}

export function halves(branch: Branch): [Branch, Branch] {
  const lower = [...branch];
  return [lower, lower.splice((childrenIn(branch) >> 1) * STRIDE)];
}
