import { atomically } from "@worker-stm/core";
import { range } from "../helpers.js";

/** Makes every table grow and shrink, until told to stop. */
export function swell({ map, id, waves, stop }) {
  while (!Atomics.load(stop, 0)) {
    for (const key of range(3000)) map.set(`${id} ${key}`, key);
    for (const key of range(3000)) map.delete(`${id} ${key}`);
    Atomics.add(waves, 0, 1);
  }
}

/** Returns how often its bodies were rerun. */
export function commuteKey({ map, rounds }) {
  let attempts = 0;
  for (let round = 0; round < rounds; round++) atomically(() => (attempts++, map.commute("hits", (hits) => hits + 1)));
  return attempts - rounds;
}
