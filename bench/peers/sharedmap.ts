import { createRequire } from "node:module";
import type { Contender } from "../harness/contract.js";
import { checkNoneWrong } from "../tasks/checks.js";
import { type Use, keysOf, useMap } from "../tasks/maps.js";

/** Its own declarations do not compile. */
const SharedMap = createRequire(import.meta.url)("sharedmap") as new (
  entries: number,
  keyLength: number,
  valueLength: number,
) => { get(key: string): string | undefined; set(key: string, value: number): void };

/** A quarter full, so that its probes are short. It stores numbers as text. */
export const counters: Contender<Use, Use, number> = {
  prepare: (use) => ({ shared: use, check: checkNoneWrong }),
  join(use) {
    const map = new SharedMap(use.size * 4, 24, 12);
    for (const key of keysOf(use.size)) map.set(key, 1);
    return useMap(use, { get: (key) => Number(map.get(key)) });
  },
};
