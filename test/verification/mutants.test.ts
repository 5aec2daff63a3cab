// The scheduler's checks can fail: each way of breaking the kernel is caught.

import test from "ava";
import { Violation } from "./Violation.js";
import { buildInstrumented } from "./instrument.js";
import { MUTANTS } from "./mutants.js";
import { scenarioNamed } from "./scenarios.js";
import { explore, replay } from "./schedules.js";

for (const mutant of MUTANTS) {
  test(`the checks notice, and the schedule replays, when ${mutant.name}`, async (t) => {
    const broken = await buildInstrumented(mutant);
    const scenario = scenarioNamed(mutant.scenario);
    const search = () => {
      for (let preemptions = 0; preemptions <= scenario.bounds[0]; preemptions++) {
        for (const deaths of preemptions === 0 ? [0, 1] : [0]) explore(broken, scenario, { preemptions, deaths });
      }
    };
    const found = t.throws(search, { instanceOf: Violation });
    t.is(found.check, mutant.check);
    const { steps, violation } = replay(broken, scenario, found.schedule);
    t.is(violation?.message, found.message);
    t.regex(steps.join("\n"), /thread \d i64\.atomic\.\S+ \[\d+\] is now \w+, at \w+\.ts:\d+/);
  });
}
