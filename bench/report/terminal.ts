// Results as lines, printed as they arrive.

import type { Result } from "../harness/results.js";
import { formatRate, formatSummary, isMissed } from "./format.js";

function columns(id: string, ours: string, peer: string, cores: string, ratio: string, target: string): string {
  return `${id.padEnd(26)}${ours.padStart(8)}${peer.padStart(8)}${cores.padStart(12)}   ${ratio.padEnd(25)}${target}`.trimEnd();
}

/** The heading over the comparisons. */
export const HEADING = columns("", "ours/s", "peer/s", "cores busy", "ratio (quartiles)", "target");

/** One line for a comparison, or one for each figure of a cost. */
export function formatResult(result: Result): string {
  if ("ratio" in result) {
    const { id, ours, peer, ratio, target } = result;
    const verdict = `${target ?? ""} ${isMissed(result) ? "MISSED" : ""}`;
    const cores = `${ours.cores.toFixed(1)} / ${peer.cores.toFixed(1)}`;
    return columns(id, formatRate(ours), formatRate(peer), cores, formatSummary(ratio), verdict);
  }
  const lines = result.figures.map((figure) => {
    const verdict =
      figure.limit === undefined ? "" : `, target under ${figure.limit}${isMissed(figure) ? " MISSED" : ""}`;
    return `${result.id.padEnd(25)} ${figure.title}: ${formatSummary(figure)} ${figure.unit}${verdict}`;
  });
  return lines.join("\n");
}
