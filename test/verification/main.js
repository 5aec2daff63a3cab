// The full run of the scheduler's checks, or with `replay <scenario> <schedule> [mutant]`, one schedule's steps.

import { buildInstrumented } from "./instrument.js";
import { MUTANTS } from "./mutants.js";
import { randomScenario } from "./programs.js";
import { SCENARIOS, scenarioNamed } from "./scenarios.js";
import { emptyTally, explore, replay, sample } from "./schedules.js";

const PROGRAMS = 1000;
const SCHEDULES_OF_A_PROGRAM = 100;
const SCHEDULES_OF_A_SCENARIO = 3000;

const describe = ({ schedules, withDeaths, leaky }) =>
  `${schedules} schedules, ${withDeaths} with a death, ${leaky} of which leaked a block`;

async function printReplay(name, schedule, mutantName) {
  const seed = /^random (\d+)$/.exec(name)?.[1];
  const mutant = MUTANTS.find((mutant) => mutant.name === mutantName);
  if (mutantName !== undefined && mutant === undefined) throw new Error(`No mutant is named "${mutantName}"`);
  const scenario = seed ? randomScenario(Number(seed)) : scenarioNamed(name);
  const { steps, violation } = replay(await buildInstrumented(mutant), scenario, schedule ?? "");
  console.log(steps.join("\n"));
  if (violation) throw violation;
}

async function verify() {
  const build = await buildInstrumented();
  const total = emptyTally();
  for (const scenario of SCENARIOS) {
    for (const [deaths, preemptions] of scenario.bounds.entries()) {
      const tally = explore(build, scenario, { preemptions, deaths });
      console.log(`${scenario.name}, ${preemptions} preemptions, ${deaths} deaths: ${describe(tally)}`);
      for (const key in total) total[key] += tally[key];
    }
  }
  console.log(`All ${SCENARIOS.length} scenarios: ${describe(total)}`);

  const first = Number(process.env.SEED ?? 1);
  const unbounded = emptyTally();
  for (const scenario of SCENARIOS) sample(build, scenario, first, SCHEDULES_OF_A_SCENARIO, unbounded);
  console.log(`The same with no bound, from seed ${first}: ${describe(unbounded)}`);

  const sampled = emptyTally();
  for (let seed = first; seed < first + PROGRAMS; seed++)
    sample(build, randomScenario(seed), seed, SCHEDULES_OF_A_PROGRAM, sampled);
  console.log(`${PROGRAMS} random programs from seed ${first}: ${describe(sampled)}`);
}

const [command, ...parameters] = process.argv.slice(2);
await (command === "replay" ? printReplay(...parameters) : verify());
