// A token bucket that every worker draws from.

import { TransactionalStruct, atomically, registerSharedClass } from "worker-stm";

export class RateLimiter extends TransactionalStruct({ perMillisecond: 0, burst: 0, tokens: 0, filledAt: 0 }) {
  /** Takes a token, if there is one. */
  admits(now: number): boolean {
    return atomically(() => {
      // Another worker may have read the time later and come here first.
      const elapsed = Math.max(now - this.filledAt, 0);
      const tokens = Math.min(this.burst, this.tokens + elapsed * this.perMillisecond);
      if (tokens < 1) return false;
      this.tokens = tokens - 1;
      this.filledAt += elapsed;
      return true;
    });
  }
}

registerSharedClass("RateLimiter", RateLimiter);
