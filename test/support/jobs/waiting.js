import { atomically, check, orElse, retry } from "@worker-stm/core";
import { pause } from "../helpers.js";

export function setLater({ ref, value, after }) {
  pause(after);
  ref.set(value);
}

/** Stops between its read and its retry until the test has committed. */
export function retryAfterCommit({ ref, steps }) {
  let attempts = 0;
  return atomically(() => {
    attempts++;
    if (ref.get() === 1) return attempts;
    Atomics.store(steps, 0, 1);
    Atomics.wait(steps, 1, 0);
    return retry();
  });
}

export function takeEither({ first, second, attempts }) {
  const take = (ref) => () => (check(ref.get() !== null), ref.set(null));
  return atomically(() => (Atomics.add(attempts, 0, 1), orElse(take(first), take(second))));
}

/** Two threads take turns, so each step needs a wake-up that is not lost. */
export function pingPong({ turn, id, rounds }) {
  for (let round = id; round < rounds; round += 2) {
    turn.waitUntil((value) => value === round);
    if (round % 4 < 2) turn.atomicSet(round + 1);
    else atomically(() => turn.set(round + 1));
  }
}

export async function pingPongAsync({ turn, id, rounds }) {
  for (let round = id; round < rounds; round += 2) {
    await turn.waitUntilAsync((value) => value === round);
    turn.set(round + 1);
  }
}

export function countTo({ array, index, limit }) {
  for (let count = 1; count <= limit; count++) atomically(() => array.set(index, count));
}

/** Returns how often its body ran. */
export function commuteCounters({ counters, rounds }) {
  let attempts = 0;
  for (let round = 0; round < rounds; round++) {
    atomically(() => {
      attempts++;
      counters.commute(0, (count) => count + 1);
      counters.commute(1, (record) => void record.count++);
    });
  }
  return attempts;
}
