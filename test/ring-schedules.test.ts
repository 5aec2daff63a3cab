// The ring under the deterministic scheduler: a death at every write, and preemptions at every shared access.

import test from "ava";
import { effort, seed } from "./support/properties.js";
import { Violation } from "./verification/Violation.js";
import { buildInstrumented } from "./verification/instrument.js";
import { RING_MUTANTS, RING_SCENARIOS } from "./verification/rings.js";
import { explore, sample } from "./verification/schedules.js";

function search(build, scenario) {
  return [
    explore(build, scenario, { preemptions: 1, deaths: 0 }),
    sample(build, scenario, seed, 2000 * effort),
    explore(build, scenario, { preemptions: 0, deaths: 1 }),
  ];
}

const build = await buildInstrumented();

for (const scenario of RING_SCENARIOS) {
  test(`the ring keeps its guarantees: ${scenario.name}`, (t) => {
    const counts = search(build, scenario).map(({ schedules }) => schedules);
    t.log(`seed ${seed}: ${counts.join(", ")} schedules`);
    t.true(counts.every((count) => count > 20));
  });
}

for (const mutant of RING_MUTANTS) {
  test(`the checks notice when ${mutant.name}`, async (t) => {
    const broken = await buildInstrumented(mutant);
    const scenario = RING_SCENARIOS.find(({ name }) => name === mutant.scenario);
    const searchFurther = () => [search(broken, scenario), explore(broken, scenario, { preemptions: 2, deaths: 0 })];
    t.log(t.throws(searchFurther, { instanceOf: Violation }).check);
  });
}
