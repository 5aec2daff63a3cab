import assert from "node:assert/strict";
import { type Handle, attach, share } from "worker-stm";
import { type Cache, createCache, read, write } from "worker-stm-examples/cache";
import { RateLimiter } from "worker-stm-examples/limiter";
import type { Contender } from "../harness/contract.js";
import { type Answers, CAPACITY, type Calls, LIFETIME_MILLISECONDS, WRITES_PER_MILLISECOND } from "../tasks/cache.js";
import { checkAnswers, fill, useCache } from "../tasks/cache.js";
import type { Value } from "../tasks/values.js";

interface Service {
  cache: Cache<Value>;
  limiter: RateLimiter;
}

function callsOn({ cache, limiter }: Service): Calls {
  return {
    read: (key, now) => read(cache, key, now),
    write(key, value, now) {
      assert.ok(limiter.admits(now));
      write(cache, key, value, now + LIFETIME_MILLISECONDS);
    },
  };
}

export function fullService(): Service {
  const limiter = new RateLimiter({ perMillisecond: WRITES_PER_MILLISECOND, burst: WRITES_PER_MILLISECOND });
  const service = { cache: createCache<Value>(CAPACITY), limiter };
  fill(callsOn(service));
  return service;
}

/** The example's cache and rate limiter. */
export const cache: Contender<Handle<Service>, undefined, Answers> = {
  prepare() {
    const service = fullService();
    return {
      shared: share(service),
      check(reports) {
        checkAnswers(reports);
        assert.equal(service.cache.entries.size, CAPACITY);
      },
    };
  },
  join: (handle, { index }) => useCache(callsOn(attach(handle)), index),
};
