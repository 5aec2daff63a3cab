// The full run of the checks behind docs/guarantees.md, or with
// `replay <scenario> <schedule> [mutant]`, one schedule's steps.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { range } from "../support/helpers.js";
import { buildInstrumented } from "./instrument.js";
import { MUTANTS } from "./mutants.js";
import { randomScenario } from "./programs.js";
import { SCENARIOS, scenarioNamed } from "./scenarios.js";
import { emptyTally, replay } from "./schedules.js";

const PROGRAMS = 1000;
const SCHEDULES_OF_A_PROGRAM = 100;
const SCHEDULES_OF_A_SCENARIO = 3000;

/** The tests behind the figures for real threads, which EFFORT lengthens, and those that break the kernel. */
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

/** Shares the jobs among the explorers, and gives their total. A violation in one is thrown here. */
async function tallyOf(explorers, jobs, onTally = () => {}) {
  const [total, waiting] = [emptyTally(), jobs.values()];
  async function keepBusy(explorer) {
    for (const job of waiting) {
      explorer.postMessage(job);
      const [tally] = await once(explorer, "message");
      for (const key in total) total[key] += tally[key];
      onTally(job, tally);
    }
  }
  await Promise.all(explorers.map(keepBusy));
  return describe(total);
}

async function exploreAll() {
  const explorers = range(availableParallelism()).map(() => new Worker(new URL("./explorer.js", import.meta.url)));
  const exhaustive = SCENARIOS.flatMap(({ name, bounds }) =>
    bounds.map((preemptions, deaths) => ({ name, bounds: { preemptions, deaths } })),
  );
  const report = ({ name, bounds }, tally) =>
    console.log(`${name}, ${bounds.preemptions} preemptions, ${bounds.deaths} deaths: ${describe(tally)}`);
  console.log(`All ${SCENARIOS.length} scenarios: ${await tallyOf(explorers, exhaustive, report)}`);

  const first = Number(process.env.SEED ?? 1);
  const unbounded = SCENARIOS.map(({ name }) => ({ name, seed: first, count: SCHEDULES_OF_A_SCENARIO }));
  console.log(`The same with no bound, from seed ${first}: ${await tallyOf(explorers, unbounded)}`);

  const programs = range(PROGRAMS).map((index) => ({ seed: first + index, count: SCHEDULES_OF_A_PROGRAM }));
  console.log(`${PROGRAMS} random programs from seed ${first}: ${await tallyOf(explorers, programs)}`);
  await Promise.all(explorers.map((explorer) => explorer.terminate()));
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
