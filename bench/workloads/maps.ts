import { TransactionalMap } from "worker-stm";
import type { Contender } from "../harness/contract.js";
import { checkNoneWrong } from "../tasks/checks.js";
import { type Use, keysOf, useMap } from "../tasks/maps.js";

/** Each call is made outside a transaction. */
export const counters: Contender<Use, Use, number> = {
  prepare: (use) => ({ shared: use, check: checkNoneWrong }),
  join(use) {
    const map = new TransactionalMap<string, number>(keysOf(use.size).map((key) => [key, 1]));
    return useMap(use, {
      get: (key) => map.get(key),
      set: (key, value) => map.set(key, value),
      delete: (key) => map.delete(key),
      increment: (key) => map.update(key, (count) => (count ?? 0) + 1),
    });
  },
};
