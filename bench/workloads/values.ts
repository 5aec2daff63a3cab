import { TransactionalReferenceArray } from "worker-stm";
import type { Contender } from "../harness/contract.js";
import { type Use, type Value, checkValues, useStore } from "../tasks/values.js";

/** A cell for each value, used outside any transaction. */
export const cells: Contender<Use, Use, number> = {
  prepare: (use) => ({ shared: use, check: checkValues }),
  join(use) {
    const array = new TransactionalReferenceArray<Value>(use.count, { place: -1 });
    return useStore(use, { write: (place, value) => void array.set(place, value), read: (place) => array.get(place) });
  },
};
