import { type Handle, TransactionalReferenceArray, attach, share } from "worker-stm";
import type { Contender } from "../harness/contract.js";
import { SLOTS, checkListing, checkReads, checkSwaps, indices } from "../tasks/slots.js";

type Shared = Handle<TransactionalReferenceArray<number>>;

/** `atomicGet` of each slot in turn. */
export const reads: Contender<Shared, undefined, number> = {
  prepare: () => ({ shared: share(TransactionalReferenceArray.from(indices(SLOTS), 0)), check: checkReads }),
  join(handle) {
    const array = attach(handle);
    const mask = SLOTS - 1;
    let [next, total] = [0, 0];
    return {
      run(count) {
        let sum = 0;
        for (let step = next, end = next + count; step < end; step++) sum += array.atomicGet(step & mask);
        next = (next + count) & mask;
        total += sum;
      },
      result: () => total,
    };
  },
};

/** A successful `atomicCompareAndSet` of each slot in turn. */
export const swaps: Contender<Shared> = {
  prepare() {
    const array = TransactionalReferenceArray.from(indices(SLOTS), 0);
    return { shared: share(array), check: (reports) => checkSwaps(array, reports) };
  },
  join(handle) {
    const array = attach(handle);
    const slots = SLOTS;
    let next = 0;
    return {
      run(count) {
        for (let step = next, end = next + count; step < end; step++) {
          array.atomicCompareAndSet(step & (slots - 1), step, step + slots);
        }
        next += count;
      },
    };
  },
};

export const listings: Contender<Shared, undefined, number[]> = {
  prepare: () => ({ shared: share(TransactionalReferenceArray.from(indices(SLOTS), 0)), check: checkListing }),
  join(handle) {
    const array = attach(handle);
    let list: number[] = [];
    return {
      run(count) {
        for (let done = 0; done < count; done++) list = array.toArray();
      },
      result: () => list,
    };
  },
};
