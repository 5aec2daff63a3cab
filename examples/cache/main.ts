// A pool of workers answers requests from one cache, with no thread that owns it.

import { Piscina } from "piscina";
import { atomically, share } from "worker-stm";
import { createCache } from "./cache.js";
import { RateLimiter } from "./limiter.js";
import type { Service, Tally } from "./worker.js";

const [CAPACITY, TASKS, REQUESTS] = [10_000, 200, 1000];
const [BURST, LOADS_PER_MILLISECOND] = [20_000, 20];

const start = Date.now();
const service: Service = {
  cache: createCache(CAPACITY),
  limiter: new RateLimiter({ perMillisecond: LOADS_PER_MILLISECOND, burst: BURST, tokens: BURST, filledAt: start }),
};
const pool = new Piscina<number, Tally>({
  filename: new URL("./worker.js", import.meta.url).href,
  workerData: share(service),
  minThreads: 3,
  maxThreads: 3,
});
const tallies = await Promise.all(Array.from({ length: TASKS }, () => pool.run(REQUESTS)));
await pool.destroy();

const total = (name: keyof Tally): number => tallies.reduce((sum, tally) => sum + tally[name], 0);
const { entries, ring } = service.cache;
const misplaced = atomically(() => [...entries].filter(([key, { place }]) => ring.get(place) !== key).length);
const isWithinRate = total("loads") <= BURST + (Date.now() - start) * LOADS_PER_MILLISECOND;
console.log(`${total("hits")} hits, ${total("loads")} loads and ${total("refusals")} refused by the rate limiter`);
console.log(`${entries.size} of ${CAPACITY} entries, ${misplaced} misplaced, ${total("wrong")} wrong answers`);
if (misplaced > 0 || total("wrong") > 0 || !isWithinRate) process.exitCode = 1;
