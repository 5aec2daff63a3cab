import test from "ava";
import { BATCHES, BINS, binOf, walk } from "../../examples/dist/histogram/simulation.js";
import { range, runScript, sum } from "../support/helpers.js";

const runExample = (workers) => runScript("../examples/dist/histogram/main.js", workers);

test("the histogram, sum and maximum are those of a sequential run, for any number of workers", async (t) => {
  const positions = range(BATCHES).flatMap((batch) => [...walk(batch)]);
  const counts = range(BINS).fill(0);
  for (const position of positions) counts[binOf(position)]++;
  const farthest = positions.reduce((most, position) => Math.max(most, Math.abs(position)), 0);

  for (const workers of [1, 5]) {
    const output = await runExample(String(workers));
    const drawn = Array.from(output.matchAll(/ to +\S+ +(\d+)/g), (match) => Number(match[1]));
    t.deepEqual(drawn, counts.filter(Boolean));
    t.true(output.includes("█".repeat(50)));
    t.true(output.includes(`Sum of squares: ${sum(positions.map((position) => position * position))} `));
    t.true(output.includes(`Farthest from the start: ${farthest.toFixed(3)}`));
    const batches = /each worker: (.*)/.exec(output)[1].split(", ").map(Number);
    t.deepEqual([batches.length, sum(batches)], [workers, BATCHES]);
  }
});

test("the histogram refuses a bad number of workers", async (t) => {
  await t.throwsAsync(runExample("many"), { message: /must be from 1 to 64, but is "many"/ });
});
