// One thread of the full run. It explores whatever it is sent, and answers with the tally.

import { parentPort } from "node:worker_threads";
import { buildInstrumented } from "./instrument.js";
import { randomScenario } from "./programs.js";
import { scenarioNamed } from "./scenarios.js";
import { explore, sample } from "./schedules.js";

const build = await buildInstrumented();

parentPort.on("message", ({ name, bounds, seed, count }) => {
  const scenario = name === undefined ? randomScenario(seed) : scenarioNamed(name);
  parentPort.postMessage(bounds ? explore(build, scenario, bounds) : sample(build, scenario, seed, count));
});
