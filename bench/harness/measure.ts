// The process that measures one benchmark. Each has its own, so none inherits another's heap or compiled code.

import { loadCatalogue } from "./catalogue.js";
import type { Comparison, Cost } from "./contract.js";
import { formatProfile } from "./profile.js";
import type { ComparisonResult, CostResult } from "./results.js";
import { summarize } from "./statistics.js";
import { Team } from "./Team.js";

const WARM_UP_ROUNDS = 4;
const ROUNDS = 15;
const ROUND_MILLISECONDS = 100;
const PROFILE_MILLISECONDS = 1500;

const [wanted, flag] = process.argv.slice(2);

async function compare({ id, title, target, ours, peer }: Comparison): Promise<ComparisonResult> {
  const teams = [await Team.hire(ours), await Team.hire(peer)];
  const rates: number[][] = [[], []];
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const [side, team] of teams.entries()) {
      const rate = await team.runRound(ROUND_MILLISECONDS);
      if (round >= 0) rates[side].push(rate);
    }
  }
  if (flag === "--profile") console.log(`\n${formatProfile(await teams[0].profileRound(PROFILE_MILLISECONDS))}`);
  for (const team of teams) await team.dismiss();
  const ratio = summarize(rates[0].map((rate, round) => rate / rates[1][round]));
  return { id, title, peerName: peer.name, target, ours: summarize(rates[0]), peer: summarize(rates[1]), ratio };
}

async function measureCost({ id, measure }: Cost): Promise<CostResult> {
  return { id, figures: (await measure()).map(({ samples, ...figure }) => ({ ...figure, ...summarize(samples) })) };
}

process.on("disconnect", () => process.exit(1));
const benchmark = (await loadCatalogue()).find(({ id }) => id === wanted)!;
const result = await ("measure" in benchmark ? measureCost(benchmark) : compare(benchmark));
process.send!(result, () => process.exit(0));
