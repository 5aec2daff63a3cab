// Requests to a cache: 95 in 100 read, and the rest pass a rate limiter and write. A few keys get most of them.

import assert from "node:assert/strict";
import type { Report, Runner } from "../harness/contract.js";
import { Random } from "./Random.js";
import { keysOf } from "./maps.js";
import { type Value, sessionOf } from "./values.js";

const KEYS = 100_000;
export const CAPACITY = 50_000;
export const LIFETIME_MILLISECONDS = 60_000;
/** More than any side can ask for, so that every side makes all its writes. */
export const WRITES_PER_MILLISECOND = 100_000;

const DRAWS = 2 ** 20;
const WRITE_ONE_IN = 20;

/** How a worker's reads were answered. */
export interface Answers {
  hits: number;
  misses: number;
  wrong: number;
}

/** One worker's requests. The key of rank n is asked for in proportion to 1/n. */
export class Requests {
  readonly keys = keysOf(KEYS);
  readonly values: Value[] = this.keys.map((_, id) => sessionOf(id));
  readonly answers: Answers = { hits: 0, misses: 0, wrong: 0 };
  private readonly ids: Int32Array;
  private made = 0;

  constructor(index: number) {
    const random = new Random(index);
    this.ids = Int32Array.from({ length: DRAWS }, () => Math.floor(KEYS ** (random.below(DRAWS) / DRAWS)) - 1);
  }

  nextId(): number {
    return this.ids[this.made++ & (DRAWS - 1)];
  }

  /** Of the request that `nextId` last gave. */
  get isWrite(): boolean {
    return this.made % WRITE_ONE_IN === 0;
  }

  answer(id: number, value: Value | undefined): void {
    if (value === undefined) this.answers.misses++;
    else if (value.place === id) this.answers.hits++;
    else this.answers.wrong++;
  }
}

/** A cache that a worker can call. `write` includes the rate limiter. */
export interface Calls {
  read(key: string, now: number): Value | undefined;
  write(key: string, value: Value, now: number): void;
}

/** With the most wanted keys, so that it is full from the start. */
export function fill(cache: Calls): void {
  const now = Date.now();
  keysOf(CAPACITY).forEach((key, id) => cache.write(key, sessionOf(id), now));
}

export function useCache(cache: Calls, index: number): Runner<Answers> {
  const requests = new Requests(index);
  const { keys, values } = requests;
  return {
    run(count) {
      for (let done = 0; done < count; done++) {
        const id = requests.nextId();
        if (requests.isWrite) cache.write(keys[id], values[id], Date.now());
        else requests.answer(id, cache.read(keys[id], Date.now()));
      }
    },
    result: () => requests.answers,
  };
}

export function checkAnswers(reports: Report<Answers>[]): void {
  for (const { result } of reports) assert.ok(result.wrong === 0 && result.hits > 4 * result.misses);
}
