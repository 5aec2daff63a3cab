// The saved results as Markdown, with a column for each version of Node.

import { type ComparisonResult, type CostResult, type Run, nodeMajor } from "../harness/results.js";
import { formatMachine, formatRate, formatSummary, isMissed } from "./format.js";
import { comparisonRows, figureRows } from "./rows.js";

const UNMEASURED = "not measured";

function table(heading: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [heading, heading.map(() => "---"), ...rows].map(line).join("\n");
}

function judged(text: string, result: ComparisonResult | CostResult["figures"][number]): string {
  return isMissed(result) ? `${text}, **missed**` : text;
}

function comparisonCells(result?: ComparisonResult): string[] {
  if (!result) return [UNMEASURED, ""];
  const rates = [result.ours, result.peer].map((side) => `${formatRate(side)} on ${side.cores.toFixed(1)}`);
  return [judged(formatSummary(result.ratio), result), rates.join(" / ")];
}

/** The hardware, the comparisons and the costs. */
export function formatTables(runs: Run[]): string {
  const nodes = runs.map(({ machine }) => `Node ${nodeMajor(machine)}`);
  const comparisons = comparisonRows(runs).map(({ latest: { id, title, peerName, target }, byRun }) => [
    `${title} (\`${id}\`)`,
    peerName,
    String(target ?? ""),
    ...byRun.flatMap(comparisonCells),
  ]);
  const costs = figureRows(runs).map(({ latest: { title, unit, limit }, byRun }) => [
    title,
    unit,
    limit === undefined ? "" : `under ${limit}`,
    ...byRun.map((figure) => (figure ? judged(formatSummary(figure), figure) : UNMEASURED)),
  ]);
  return [
    runs.map(({ machine }) => `- ${formatMachine(machine)}`).join("\n"),
    table(
      ["Workload", "Peer", "Target", ...nodes.flatMap((node) => [`Ratio, ${node}`, "Rates, on cores"])],
      comparisons,
    ),
    table(["Cost", "Unit", "Target", ...nodes], costs),
  ].join("\n\n");
}
