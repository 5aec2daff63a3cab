// Lookups, changes and ranges on a sorted map of 100,000 numbers. Each key's value is one more than the key.

import type { Contender, Runner } from "../harness/contract.js";
import { Random } from "./Random.js";
import { checkNoneWrong } from "./checks.js";

const KEYS = 100_000;
const RANGE = 100;

/** What the two sorted maps have in common. */
export interface Sorted {
  readonly size: number;
  get(key: number): number | undefined;
  set(key: number, value: number): unknown;
  delete(key: number): boolean;
}

/** A way to make a sorted map, and to read its entries from `low` up to `high`. */
export interface Library<Map extends Sorted> {
  create(): Map;
  range(map: Map, low: number, high: number): [number, number][];
}

export type Operation = "get" | "change" | "range";

/** The numbers below `count`, in an order that depends only on that. */
export function shuffled(count: number): Int32Array {
  const random = new Random(count);
  const numbers = Int32Array.from({ length: count }, (_, index) => index);
  for (let index = count - 1; index > 0; index--) {
    const other = random.below(index + 1);
    [numbers[index], numbers[other]] = [numbers[other], numbers[index]];
  }
  return numbers;
}

/** Its result is the number of wrong answers. */
function runner<Map extends Sorted>(library: Library<Map>, operation: Operation): Runner<number> {
  const random = new Random(0);
  // The first KEYS of these are in the map. `change` has as many again to swap in.
  const keys = shuffled(operation === "change" ? 2 * KEYS : KEYS);
  const map = library.create();
  for (const key of keys.subarray(0, KEYS)) map.set(key, key + 1);
  let wrong = 0;
  let hole = -1;

  const loops: Record<Operation, (count: number) => void> = {
    get(count) {
      for (let done = 0; done < count; done++) {
        const key = random.below(KEYS);
        if (map.get(key) !== key + 1) wrong++;
      }
    },
    change(count) {
      for (let done = 0; done < count; done++) {
        if (hole < 0) {
          hole = random.below(KEYS);
          if (!map.delete(keys[hole])) wrong++;
        } else {
          const absent = KEYS + random.below(KEYS);
          const key = keys[absent];
          map.set(key, key + 1);
          keys[absent] = keys[hole];
          keys[hole] = key;
          hole = -1;
        }
      }
    },
    range(count) {
      for (let done = 0; done < count; done++) {
        const low = random.below(KEYS - RANGE);
        const entries = library.range(map, low, low + RANGE);
        if (entries.length !== RANGE || entries[0][0] !== low || entries[RANGE - 1][1] !== low + RANGE) wrong++;
      }
    },
  };
  return { run: loops[operation], result: () => wrong + Math.abs(map.size - (hole < 0 ? KEYS : KEYS - 1)) };
}

/** One worker, with a map of its own. */
export function contenderFor<Map extends Sorted>(library: Library<Map>): Contender<Operation, Operation, number> {
  return {
    prepare: (operation) => ({ shared: operation, check: checkNoneWrong }),
    join: (operation) => runner(library, operation),
  };
}
