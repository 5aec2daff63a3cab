// The process that measures one benchmark. Each has its own, so none inherits another's heap or compiled code.

import { loadCatalogue } from "./catalogue.js";
import type { Comparison, Cost } from "./contract.js";
import { formatProfile } from "./profile.js";
import type { ComparisonResult, CostResult, SideResult } from "./results.js";
import { summarize } from "./statistics.js";
import { type Round, Team } from "./Team.js";

const WARM_UP_ROUNDS = 4;
const ROUNDS = 15;
const ROUND_MILLISECONDS = 100;
const PROFILE_MILLISECONDS = 1500;

const [wanted, flag] = process.argv.slice(2);

function summarizeSide(rounds: Round[]): SideResult {
  return { ...summarize(rounds.map(({ rate }) => rate)), cores: summarize(rounds.map(({ cores }) => cores)).median };
}

async function compare({ id, title, target, ours, peer }: Comparison): Promise<ComparisonResult> {
  const [ourTeam, peerTeam] = [await Team.hire(ours), await Team.hire(peer)];
  const pairs: { ours: Round; peer: Round }[] = [];
  while (pairs.length < WARM_UP_ROUNDS + ROUNDS) {
    pairs.push({ ours: await ourTeam.runRound(ROUND_MILLISECONDS), peer: await peerTeam.runRound(ROUND_MILLISECONDS) });
  }
  if (flag === "--profile") console.log(`\n${formatProfile(await ourTeam.profileRound(PROFILE_MILLISECONDS))}`);
  await Promise.all([ourTeam.dismiss(), peerTeam.dismiss()]);

  const timed = pairs.slice(WARM_UP_ROUNDS);
  return {
    id,
    title,
    peerName: peer.name,
    target,
    ours: summarizeSide(timed.map((pair) => pair.ours)),
    peer: summarizeSide(timed.map((pair) => pair.peer)),
    ratio: summarize(timed.map((pair) => pair.ours.rate / pair.peer.rate)),
  };
}

async function measureCost({ id, measure }: Cost): Promise<CostResult> {
  return { id, figures: (await measure()).map(({ samples, ...figure }) => ({ ...figure, ...summarize(samples) })) };
}

process.on("disconnect", () => process.exit(1));
const benchmark = (await loadCatalogue()).find(({ id }) => id === wanted)!;
const result = await ("measure" in benchmark ? measureCost(benchmark) : compare(benchmark));
process.send!(result, () => process.exit(0));
