// Threads that outlive the victims. Each returns the longest that it was held up, in milliseconds.

import { atomically } from "@worker-stm/core";
import { audit, moveToken, parcel, shelve, transfer } from "../economy.js";
import { randomSource } from "../helpers.js";

const now = () => Number(process.hrtime.bigint()) / 1e6;

/** A round reads every cell of the economy, so it meets whatever a victim left there. Its time is the stall. */
export function work({ economy, clock, id, seed, rounds, stop }) {
  const random = randomSource(seed + id);
  let longest = 0;
  while (Atomics.wait(stop, 0, 0, 1) === "timed-out") {
    const start = now();
    audit(economy);
    atomically(() => transfer(economy, random, 2));
    atomically(() => shelve(economy, random, parcel(random(20_000))));
    atomically(() => moveToken(economy, random));
    clock.update((ticks) => ticks + 1);
    longest = Math.max(longest, now() - start);
    Atomics.add(rounds, id, 1);
  }
  return longest;
}

/** Sleeps until `bell` is set to the time. Only victims ring it, and they may die before they wake anyone. */
export function listen({ bell, heard }) {
  let longest = 0;
  for (let last = 0; last >= 0;) {
    const listening = now();
    last = bell.waitUntil((time) => time !== last);
    if (last >= 0) longest = Math.max(longest, now() - Math.max(last, listening));
    Atomics.store(heard, 0, BigInt(last));
  }
  return longest;
}

export const ring = (bell) => bell.set(Math.floor(now()));
