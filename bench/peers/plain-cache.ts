import assert from "node:assert/strict";
import { MessageChannel } from "node:worker_threads";
import type { Contender } from "../harness/contract.js";
import { type Answers, CAPACITY, type Calls, LIFETIME_MILLISECONDS, WRITES_PER_MILLISECOND } from "../tasks/cache.js";
import { Requests, checkAnswers, fill, useCache } from "../tasks/cache.js";
import type { Value } from "../tasks/values.js";
import { IN_FLIGHT } from "../tasks/sizes.js";
import { inFlight } from "./messages.js";

const WRITING = -1;

/** The example's CLOCK and token bucket, on a `Map` of plain objects. */
class PlainCache implements Calls {
  private readonly entries = new Map<string, { value: Value; expires: number; isMarked: boolean }>();
  private readonly ring: string[] = [];
  private hand = 0;
  private tokens = 0;
  private filledAt = 0;

  read(key: string, now: number): Value | undefined {
    const entry = this.entries.get(key);
    if (entry === undefined || entry.expires <= now) return undefined;
    entry.isMarked = true;
    return entry.value;
  }

  write(key: string, value: Value, now: number): void {
    this.tokens = Math.min(WRITES_PER_MILLISECOND, this.tokens + (now - this.filledAt) * WRITES_PER_MILLISECOND) - 1;
    this.filledAt = now;
    assert.ok(this.tokens >= 0);
    const entry = this.entries.get(key);
    if (entry === undefined) this.makeRoomFor(key);
    this.entries.set(key, { value, expires: now + LIFETIME_MILLISECONDS, isMarked: entry?.isMarked ?? false });
  }

  private makeRoomFor(key: string): void {
    if (this.ring.length < CAPACITY) return void this.ring.push(key);
    for (; ; this.hand = (this.hand + 1) % CAPACITY) {
      const entry = this.entries.get(this.ring[this.hand])!;
      if (!entry.isMarked) break;
      entry.isMarked = false;
    }
    this.entries.delete(this.ring[this.hand]);
    this.ring[this.hand] = key;
    this.hand = (this.hand + 1) % CAPACITY;
  }
}

export function fullCache(): Calls {
  const cache = new PlainCache();
  fill(cache);
  return cache;
}

/** Each worker has its own, so a write by one is never seen by another. */
export const privateCaches: Contender<undefined, undefined, Answers> = {
  prepare: () => ({ shared: undefined, check: checkAnswers }),
  join: (_, { index }) => useCache(fullCache(), index),
};

/** The main thread owns the cache, and answers each request in turn. */
export const ownedCache: Contender<undefined, undefined, Answers> = {
  prepare(_, workers) {
    const cache = fullCache();
    const channels = Array.from({ length: workers }, () => new MessageChannel());
    for (const { port1 } of channels) {
      port1.on("message", (request: string | [string, Value]) => {
        const now = Date.now();
        port1.postMessage(typeof request === "string" ? cache.read(request, now) : cache.write(...request, now));
      });
    }
    return { shared: undefined, ports: channels.map(({ port2 }) => port2), check: checkAnswers };
  },
  join(_, { index, port }) {
    const requests = new Requests(index);
    const { keys, values } = requests;
    /** For each request in flight, the id that it reads, or WRITING. */
    const pending = new Int32Array(IN_FLIGHT);
    function send(place: number): void {
      const id = requests.nextId();
      pending[place] = requests.isWrite ? WRITING : id;
      port!.postMessage(requests.isWrite ? [keys[id], values[id]] : keys[id]);
    }
    function accept(place: number, value: Value | undefined): void {
      if (pending[place] !== WRITING) requests.answer(pending[place], value);
    }
    return { run: inFlight(port!, IN_FLIGHT, send, accept), result: () => requests.answers };
  },
};
