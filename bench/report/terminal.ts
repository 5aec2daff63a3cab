// Results as lines, printed as they arrive.

import type { Result } from "../harness/results.js";
import { formatRate, formatSummary, isMissed } from "./format.js";

function columns(id: string, ours: string, peer: string, ratio: string, target: string): string {
  return `${id.padEnd(34)}${ours.padStart(8)}${peer.padStart(8)}   ${ratio.padEnd(25)}${target}`.trimEnd();
}

/** The heading over the comparisons. */
export const HEADING = columns("", "ours/s", "peer/s", "ratio (quartiles)", "target");

/** One line for a comparison, or one for each figure of a cost. */
export function formatResult(result: Result): string {
  if ("ratio" in result) {
    const { id, ours, peer, ratio, target } = result;
    const verdict = `${target ?? ""} ${isMissed(result) ? "MISSED" : ""}`;
    return columns(id, formatRate(ours), formatRate(peer), formatSummary(ratio), verdict);
  }
  const lines = result.figures.map((figure) => {
    const verdict =
      figure.limit === undefined ? "" : `, target under ${figure.limit}${isMissed(figure) ? " MISSED" : ""}`;
    return `${result.id.padEnd(14)}${figure.title}: ${formatSummary(figure)} ${figure.unit}${verdict}`;
  });
  return lines.join("\n");
}
