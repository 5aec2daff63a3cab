// Lines up the results of several runs.

import type { ComparisonResult, CostResult, Run } from "../harness/results.js";

/** One benchmark, with its result in each run that has it. */
export interface Row<T> {
  /** Gives the row its label. */
  latest: T;
  byRun: (T | undefined)[];
}

function align<T>(lists: T[][], keyOf: (item: T) => string): Row<T>[] {
  const latest = new Map(lists.flat().map((item) => [keyOf(item), item]));
  return Array.from(latest, ([key, item]) => ({
    latest: item,
    byRun: lists.map((list) => list.find((other) => keyOf(other) === key)),
  }));
}

/** A row for each comparison. */
export function comparisonRows(runs: Run[]): Row<ComparisonResult>[] {
  const lists = runs.map(({ results }) => results.filter((result) => "ratio" in result));
  return align(lists, ({ id }) => id);
}

/** A row for each figure of each cost. */
export function figureRows(runs: Run[]): Row<CostResult["figures"][number]>[] {
  const lists = runs.map(({ results }) => results.flatMap((result) => ("figures" in result ? result.figures : [])));
  return align(lists, ({ title }) => title);
}
