// Bare `Atomics` on an `Int32Array`, their fastest element type.

import type { Contender } from "../harness/contract.js";
import { ROTATED_SLOTS, SLOTS, checkListing, checkReads, checkRotations, checkSwaps, indices } from "../tasks/slots.js";

function sharedIndices(length: number): Int32Array {
  const array = new Int32Array(new SharedArrayBuffer(length * 4));
  array.set(indices(length));
  return array;
}

/** `Atomics.load` of each slot in turn. */
export const reads: Contender<Int32Array, undefined, number> = {
  prepare: () => ({ shared: sharedIndices(SLOTS), check: checkReads }),
  join(array) {
    const mask = SLOTS - 1;
    let [next, total] = [0, 0];
    return {
      run(count) {
        let sum = 0;
        for (let step = next, end = next + count; step < end; step++) sum += Atomics.load(array, step & mask);
        next = (next + count) & mask;
        total += sum;
      },
      result: () => total,
    };
  },
};

/** A successful `Atomics.compareExchange` of each slot in turn. */
export const swaps: Contender<Int32Array> = {
  prepare() {
    const array = sharedIndices(SLOTS);
    return { shared: array, check: (reports) => checkSwaps(array, reports) };
  },
  join(array) {
    const slots = SLOTS;
    let next = 0;
    return {
      run(count) {
        for (let step = next, end = next + count; step < end; step++) {
          Atomics.compareExchange(array, step & (slots - 1), step, step + slots);
        }
        next += count;
      },
    };
  },
};

/** A plain read and an `Atomics.store` for each slot. The shift as a whole is not atomic. */
export const rotations: Contender<Int32Array> = {
  prepare() {
    const array = sharedIndices(ROTATED_SLOTS);
    return { shared: array, check: (reports) => checkRotations(array, indices(ROTATED_SLOTS), reports) };
  },
  join(array) {
    const last = array.length - 1;
    return {
      run(count) {
        for (let done = 0; done < count; done++) {
          const first = array[0];
          for (let slot = 0; slot < last; slot++) Atomics.store(array, slot, array[slot + 1]);
          Atomics.store(array, last, first);
        }
      },
    };
  },
};

/** An `Atomics.load` of each slot into a new array. The list as a whole is not atomic. */
export const listings: Contender<Int32Array, undefined, number[]> = {
  prepare: () => ({ shared: sharedIndices(SLOTS), check: checkListing }),
  join(array) {
    const { length } = array;
    let list: number[] = [];
    return {
      run(count) {
        for (let done = 0; done < count; done++) {
          const next = (list = new Array<number>(length));
          for (let slot = 0; slot < length; slot++) next[slot] = Atomics.load(array, slot);
        }
      },
      result: () => list,
    };
  },
};
