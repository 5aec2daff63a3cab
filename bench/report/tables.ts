// The saved results as Markdown, with a column for each version of Node.

import { type ComparisonResult, type Run, nodeMajor } from "../harness/results.js";
import { formatMachine, formatRate, formatSummary } from "./format.js";
import { comparisonRows, figureRows } from "./rows.js";

const UNMEASURED = "not measured";

function table(heading: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [heading, heading.map(() => "---"), ...rows].map(line).join("\n");
}

function comparisonCells(result?: ComparisonResult): string[] {
  if (!result) return [UNMEASURED, ""];
  const rates = [result.ours, result.peer].map((side) => `${formatRate(side)} on ${side.cores.toFixed(1)}`);
  return [formatSummary(result.ratio), rates.join(" / ")];
}

/** The hardware, a table for each group of comparisons, and the costs. */
export function formatTables(runs: Run[], groups: Map<string, string[]>): string {
  const nodes = runs.map(({ machine }) => `Node ${nodeMajor(machine)}`);
  const heading = ["Workload", "Peer", ...nodes.flatMap((node) => [`Ratio, ${node}`, "Rates, on cores"])];
  const comparisonsOf = (ids: string[]): string[][] =>
    comparisonRows(runs)
      .filter(({ latest }) => ids.includes(latest.id))
      .map(({ latest: { id, title, peerName }, byRun }) => [
        `${title} (\`${id}\`)`,
        peerName,
        ...byRun.flatMap(comparisonCells),
      ]);
  const costs = figureRows(runs).map(({ latest: { title, unit }, byRun }) => [
    title,
    unit,
    ...byRun.map((figure) => (figure ? formatSummary(figure) : UNMEASURED)),
  ]);
  return [
    runs.map(({ machine }) => `- ${formatMachine(machine)}`).join("\n"),
    ...Array.from(groups, ([stores, ids]) => `### ${stores}\n\n${table(heading, comparisonsOf(ids))}`),
    `### Costs with no peer\n\n${table(["Cost", "Unit", ...nodes], costs)}`,
  ].join("\n\n");
}
