// The full run of the checks behind docs/guarantees.md, or with
// `replay <scenario> <schedule> [mutant]`, one schedule's steps.

import { execFileSync } from "node:child_process";
import { buildInstrumented } from "./instrument.js";
import { MUTANTS } from "./mutants.js";
import { randomScenario } from "./programs.js";
import { SCENARIOS, scenarioNamed } from "./scenarios.js";
import { emptyTally, explore, replay, sample } from "./schedules.js";

const PROGRAMS = 1000;
const SCHEDULES_OF_A_PROGRAM = 100;
const SCHEDULES_OF_A_SCENARIO = 3000;

/** The tests that EFFORT lengthens, and those that break the kernel. */
const TESTS = ["mutants", "kernel-overflow", "history", "mass-termination", "memory", "heap-full", "limits", "fuzz"];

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

function runTests() {
  const files = TESTS.map((name) => `*/${name}.test.ts`);
  const env = { EFFORT: "10", ...process.env };
  execFileSync("npx", ["ava", ...files], { cwd: new URL("..", import.meta.url), env, stdio: "inherit" });
}

async function exploreAll() {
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
if (command === "replay") {
  await printReplay(...parameters);
} else if (command === undefined) {
  await exploreAll();
  runTests();
} else {
  throw new Error(`Unknown command "${command}". Give none, or: replay <scenario> <schedule> [mutant]`);
}
