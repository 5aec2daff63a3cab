// The quick slice of `npm run verify`.

import test from "ava";
import { effort, seed } from "../support/properties.js";
import { buildInstrumented } from "./instrument.js";
import { randomScenario } from "./programs.js";
import { SCENARIOS } from "./scenarios.js";
import { emptyTally, explore, sample } from "./schedules.js";

const build = await buildInstrumented();

for (const scenario of SCENARIOS) {
  test(`every schedule within bounds keeps the guarantees: ${scenario.name}`, (t) => {
    for (const [deaths, bound] of scenario.bounds.entries()) {
      const { schedules, withDeaths } = explore(build, scenario, { preemptions: Math.max(bound - 1, 0), deaths });
      t.log(`${schedules} schedules, ${withDeaths} with a death`);
      t.true((deaths === 0 ? schedules : withDeaths) > 20);
    }
    t.log(`seed ${seed}`);
    sample(build, scenario, seed, 200 * effort);
  });
}

test("random programs under random schedules keep the guarantees", (t) => {
  t.log(`seed ${seed}`);
  const tally = emptyTally();
  for (let next = seed; next < seed + 100 * effort; next++) sample(build, randomScenario(next), next, 40, tally);
  t.true(tally.withDeaths > 0 && tally.withDeaths < tally.schedules);
});
