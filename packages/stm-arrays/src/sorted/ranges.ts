// Reading the entries between two bounds.

import { checkInteger } from "@worker-stm/core";
import type { Leaf } from "./Leaf.js";
import type { Tree } from "./Tree.js";
import { STRIDE, childAt, isLeaf, positionFor } from "./branches.js";
import { encodeKey } from "./keys.js";
import { type Rank, rankOf } from "./ranks.js";

/** Which entries `TransactionalSortedMap.range` gives. Each end has one bound at most, and is open without one. */
export interface SortedRange<K> {
  /** Only keys above this. */
  gt?: K | undefined;
  /** Only this key and those above it. */
  gte?: K | undefined;
  /** Only keys below this. */
  lt?: K | undefined;
  /** Only this key and those below it. */
  lte?: K | undefined;
  /** Starts from the greatest key. */
  reverse?: boolean | undefined;
  /** The most entries to give. */
  limit?: number | undefined;
}

export interface Bound {
  readonly rank: Rank;
  readonly isIncluded: boolean;
}

/** A range that has been checked. */
export interface Query {
  readonly low: Bound | undefined;
  readonly high: Bound | undefined;
  readonly reverse: boolean;
  readonly limit: number;
}

export type Select<T> = (leaf: Leaf, slot: number) => T;

const OPTIONS = ["gt", "gte", "lt", "lte", "reverse", "limit"];

const typeOf = (value: unknown): string => (value === null ? "null" : `of type ${typeof value}`);

export function boundAt(key: unknown, isIncluded: boolean, name?: string): Bound {
  return { rank: rankOf(encodeKey(key, name)), isIncluded };
}

function eitherBound(name: string, excluded: unknown, includedName: string, included: unknown): Bound | undefined {
  if (excluded === undefined) return included === undefined ? undefined : boundAt(included, true, includedName);
  if (included !== undefined) throw new TypeError(`A range takes ${name} or ${includedName}, but was given both`);
  return boundAt(excluded, false, name);
}

export function queryFor(range: SortedRange<unknown>): Query {
  if (typeof range !== "object" || range === null) {
    throw new TypeError(`range must be an object, such as { gte: 1, lt: 9 }, but is ${typeOf(range)}`);
  }
  // A misspelt bound would otherwise give too much.
  for (const name in range) {
    if (!OPTIONS.includes(name)) throw new TypeError(`Unknown option "${name}": use ${OPTIONS.join(" or ")}`);
  }
  const { gt, gte, lt, lte, reverse = false, limit = Infinity } = range;
  if (typeof reverse !== "boolean") throw new TypeError(`reverse must be a boolean, but is ${typeOf(reverse)}`);
  if (limit !== Infinity) checkInteger("limit", limit, 0, Number.MAX_SAFE_INTEGER);
  return { low: eitherBound("gt", gt, "gte", gte), high: eitherBound("lt", lt, "lte", lte), reverse, limit };
}

/** The slot that follows the bound, or that holds its key unless `isPast`. */
function slotAt(leaf: Leaf, { rank }: Bound, isPast: boolean): number {
  const slot = leaf.seek(rank) as number;
  return slot < 0 ? ~slot : slot + Number(isPast);
}

/** Adds what `select` gives for the query's entries under a node. It is passed only the bounds that fall in that. */
export function gather<T>(
  tree: Tree,
  id: number,
  low: Bound | undefined,
  high: Bound | undefined,
  query: Query,
  select: Select<T>,
  results: T[],
): void {
  const { reverse, limit } = query;
  if (isLeaf(id)) {
    const leaf = tree.leaf(id);
    const start = low === undefined ? leaf.start : slotAt(leaf, low, !low.isIncluded);
    const end = high === undefined ? leaf.end : slotAt(leaf, high, high.isIncluded);
    const count = Math.min(end - start, limit - results.length);
    for (let done = 0; done < count; done++) results.push(select(leaf, reverse ? end - 1 - done : start + done));
    return;
  }
  const branch = tree.branch(id);
  const first = low === undefined ? 0 : positionFor(branch, low.rank);
  const last = high === undefined ? branch.length - STRIDE : positionFor(branch, high.rank);
  for (let offset = 0; offset <= last - first && results.length < limit; offset += STRIDE) {
    const at = reverse ? last - offset : first + offset;
    gather(
      tree,
      childAt(branch, at),
      at === first ? low : undefined,
      at === last ? high : undefined,
      query,
      select,
      results,
    );
  }
}
