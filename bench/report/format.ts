// Figures as text, for the terminal, the page and the chart.

import type { ComparisonResult, CostResult, Machine } from "../harness/results.js";
import type { Summary } from "../harness/statistics.js";

const DIGITS = { minimumSignificantDigits: 2, maximumSignificantDigits: 3, maximumFractionDigits: 2 };
const plain = new Intl.NumberFormat("en", { ...DIGITS, roundingPriority: "lessPrecision" } as Intl.NumberFormatOptions);
const small = new Intl.NumberFormat("en", { maximumSignificantDigits: 2 });
const compact = new Intl.NumberFormat("en", { maximumSignificantDigits: 3, notation: "compact" });

/** Two or three significant digits. */
export function formatNumber(value: number): string {
  return (value < 0.1 ? small : plain).format(value);
}

/** Such as `12.3M`. */
export function formatRate({ median }: Summary): string {
  return compact.format(median);
}

/** The median, and the quartiles unless they are the same. */
export function formatSummary({ median, low, high }: Summary): string {
  const [from, to] = [formatNumber(low), formatNumber(high)];
  return from === to ? formatNumber(median) : `${formatNumber(median)} (${from} to ${to})`;
}

/** One line that names Node and the hardware. */
export function formatMachine({ node, cores, processor, system }: Machine): string {
  return `Node ${node} on ${cores} cores of ${processor}, ${system}`;
}

/** Whether a median is on the wrong side of its target or limit. */
export function isMissed(result: ComparisonResult | CostResult["figures"][number]): boolean {
  return "ratio" in result ? result.ratio.median < (result.target ?? 0) : result.median >= (result.limit ?? Infinity);
}
