import type { Contender, Fixture } from "../harness/contract.js";
import { COUNTERS, FIXED_COUNTERS, addedAtEachVisit, checkReads, nextCounter } from "../tasks/counters.js";

const sharedIntegers = (): Int32Array => new Int32Array(new SharedArrayBuffer(COUNTERS * 4));

function zeroed(): Fixture<Int32Array, undefined> {
  const counters = sharedIntegers();
  return { shared: counters, check: addedAtEachVisit(1, counters) };
}

/** `Atomics.load`. */
export const get: Contender<Int32Array, undefined, number> = {
  prepare() {
    const counters = sharedIntegers();
    counters.set(FIXED_COUNTERS);
    return { shared: counters, check: checkReads };
  },
  join(counters) {
    const walk = { index: 0, sum: 0 };
    return {
      run(count) {
        let { index, sum } = walk;
        for (let done = 0; done < count; done++) sum = (sum + Atomics.load(counters, (index = nextCounter(index)))) | 0;
        Object.assign(walk, { index, sum });
      },
      result: () => walk.sum,
    };
  },
};

/** `Atomics.add`. */
export const add: Contender<Int32Array> = {
  prepare: zeroed,
  join(counters) {
    let index = 0;
    return {
      run(count) {
        for (let done = 0; done < count; done++) Atomics.add(counters, (index = nextCounter(index)), 1);
      },
    };
  },
};

/** An increment by `Atomics.load` and `Atomics.compareExchange`. */
export const compareAndSet: Contender<Int32Array> = {
  prepare: zeroed,
  join(counters) {
    let index = 0;
    return {
      run(count) {
        for (let done = 0; done < count; done++) {
          const value = Atomics.load(counters, (index = nextCounter(index)));
          Atomics.compareExchange(counters, index, value, value + 1);
        }
      },
    };
  },
};

const scratchDouble = new Float64Array(1);
const scratchBits = new BigInt64Array(scratchDouble.buffer);

function addAndGet(bits: BigInt64Array, index: number, delta: number): number {
  for (let expected = Atomics.load(bits, index); ;) {
    scratchBits[0] = expected;
    const sum = (scratchDouble[0] += delta);
    const seen = Atomics.compareExchange(bits, index, expected, scratchBits[0]);
    if (seen === expected) return sum;
    expected = seen;
  }
}

/** The usual way to add to a shared double: a compare-and-set loop on its bits. */
export const addDouble: Contender<BigInt64Array> = {
  prepare() {
    const buffer = new SharedArrayBuffer(COUNTERS * 8);
    return { shared: new BigInt64Array(buffer), check: addedAtEachVisit(0.5, new Float64Array(buffer)) };
  },
  join(bits) {
    let index = 0;
    return {
      run(count) {
        for (let done = 0; done < count; done++) addAndGet(bits, (index = nextCounter(index)), 0.5);
      },
    };
  },
};
