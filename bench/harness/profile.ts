// Where a worker's time goes, by V8's sampling profiler.

import { Session } from "node:inspector/promises";
import { sum } from "./statistics.js";

const SAMPLE_MICROSECONDS = 200;
const LINES = 20;

/** Samples in which a function was itself running, by its name. */
export type Profile = Map<string, number>;

/** Profiles this thread while `run` runs. */
export async function profileOf(run: () => Promise<void>): Promise<Profile> {
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.setSamplingInterval", { interval: SAMPLE_MICROSECONDS });
  await session.post("Profiler.start");
  await run();
  const { nodes } = (await session.post("Profiler.stop")).profile;
  session.disconnect();
  return merge(
    nodes.map(({ callFrame: { functionName, url, lineNumber }, hitCount }) => {
      const place = /\.m?js$/.test(url) ? ` ${url.split("/").slice(-3).join("/")}:${lineNumber + 1}` : "";
      return [`${functionName || "(anonymous)"}${place}`, hitCount ?? 0];
    }),
  );
}

/** Adds up the samples of each function. */
export function merge(samples: [string, number][]): Profile {
  const profile: Profile = new Map();
  for (const [name, count] of samples) profile.set(name, (profile.get(name) ?? 0) + count);
  return profile;
}

/** The busiest functions, one a line. */
export function formatProfile(profile: Profile): string {
  const total = sum([...profile.values()]);
  const busiest = [...profile].filter(([, count]) => count > total / 500).sort((a, b) => b[1] - a[1]);
  const lines = busiest.map(([name, count]) => `${((100 * count) / total).toFixed(1).padStart(8)}%  ${name}`);
  return lines.slice(0, LINES).join("\n");
}
