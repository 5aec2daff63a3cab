/** A nested call with a timeout that retried. */
export interface TimedWait {
  /** Its place among the attempt's calls that have a timeout, which is how the next attempt knows it again. */
  readonly call: number;
  readonly timeout: number;
}

export const NO_TIMED_WAITS: readonly TimedWait[] = [];

/** In milliseconds. */
interface Clock {
  /** How long the transaction has waited for the call. */
  waited: number;
  timeout: number;
  /** What `waited` may reach, now and under the longest timeout so far. */
  limit: number;
  longest: number;
}

/** A clock for each nested call of one transaction, which runs only while that call is what it waits for. */
export class NestedTimeouts {
  readonly #clocks: Clock[] = [];
  #running: Clock[] = [];
  #since = 0;

  /** Starts the clocks of these calls, stops the others, and says when the first runs out. */
  end(waits: readonly TimedWait[]): number {
    const now = performance.now();
    for (const clock of this.#running) clock.waited += now - this.#since;
    this.#since = now;
    this.#running = waits.map((wait) => this.#clockOf(wait));
    return this.#running.reduce((end, { limit, waited }) => Math.min(end, now + limit - waited), Infinity);
  }

  #clockOf({ call, timeout }: TimedWait): Clock {
    const clock = (this.#clocks[call] ??= { waited: 0, timeout, limit: timeout, longest: timeout });
    if (timeout !== clock.timeout) {
      // Another branch's call, or one whose timeout varies. The first needs a new start, and the second an end.
      clock.timeout = timeout;
      clock.longest = Math.max(clock.longest, timeout);
      clock.limit = Math.min(clock.waited + timeout, clock.longest);
    }
    return clock;
  }
}
