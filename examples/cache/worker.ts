import { workerData } from "piscina";
import { attach } from "worker-stm";
import { type Cache, read, write } from "./cache.js";
// It registers the class, and an import of the type alone would be erased.
import "./limiter.js";
import type { RateLimiter } from "./limiter.js";

interface Profile {
  id: number;
  name: string;
  about: string;
}

export interface Service {
  cache: Cache<Profile>;
  /** For loads, which protects whatever stands behind the cache. */
  limiter: RateLimiter;
}

export type Tally = Record<"hits" | "loads" | "refusals" | "wrong", number>;

const USERS = 100_000;
const LIFETIME_MILLISECONDS = 500;

// Once for each worker, and not for each task.
const { cache, limiter } = attach<Service>(workerData);

const load = (id: number): Profile => ({ id, name: `User ${id}`, about: "-".repeat(200) });

/** A task of the pool: this many requests, most of them for a few users. */
export default function serve(requests: number): Tally {
  const tally = { hits: 0, loads: 0, refusals: 0, wrong: 0 };
  for (let count = 0; count < requests; count++) {
    const id = Math.floor(USERS ** Math.random());
    const key = `profile:${id}`;
    const now = Date.now();
    const cached = read(cache, key, now);
    if (cached !== undefined) {
      tally[cached.id === id ? "hits" : "wrong"]++;
    } else if (limiter.admits(now)) {
      write(cache, key, load(id), now + LIFETIME_MILLISECONDS);
      tally.loads++;
    } else {
      tally.refusals++;
    }
  }
  return tally;
}
