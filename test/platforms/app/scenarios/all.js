import * as scenarios from "./scenarios.js";

/** Runs every scenario in turn, and gives their results by name. */
export async function runAll(start, platform) {
  const results = {};
  for (const [name, scenario] of Object.entries(scenarios)) results[name] = await scenario(start, platform);
  return results;
}
