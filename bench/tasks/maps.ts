// The task of using a map with text keys, picked at random.

import type { Runner } from "../harness/contract.js";
import { sum } from "../harness/statistics.js";
import { Random } from "./Random.js";
import { flat } from "./values.js";

export interface Use {
  size: number;
  step: "get" | "set" | "update" | "replace";
}

/** One side's map. Each key starts with the value 1. A peer that is only read needs only `get`. */
export interface Counters {
  get(key: string): number | undefined;
  set?(key: string, value: number): unknown;
  delete?(key: string): unknown;
  increment?(key: string): unknown;
}

/** 20 characters each, as a parser or a socket gives them: flat, and not the strings that the map was filled with. */
export function keysOf(size: number): string[] {
  const spell = (id: number): string => `customer:${String(Math.imul(id, 0x9e3779b1) >>> 0).padStart(11, "0")}`;
  return Array.from({ length: size }, (_, id) => flat(spell(id)));
}

/** The result is how far the values are from what the steps should have made of them. */
export function useMap({ size, step }: Use, map: Counters): Runner<number> {
  const keys = keysOf(size);
  const random = new Random(0);
  const written = new Float64Array(size).fill(1);
  let wrong = 0;
  let serial = 1;
  return {
    run(count) {
      for (let done = 0; done < count; done++) {
        const id = random.below(size);
        const key = keys[id];
        if (step === "get") {
          if (map.get(key) !== 1) wrong++;
        } else if (step === "update") {
          map.increment!(key);
          written[id]++;
        } else {
          if (step === "replace") map.delete!(key);
          map.set!(key, (written[id] = serial = (serial + 1) & 0xffffff));
        }
      }
    },
    // A sample, as this runs after every round.
    result: () => wrong + sum(keys.slice(0, 1024).map((key, id) => Number(map.get(key) !== written[id]))),
  };
}
