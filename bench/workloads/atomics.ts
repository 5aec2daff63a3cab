import assert from "node:assert/strict";
import {
  AtomicByteArray,
  AtomicDoubleArray,
  AtomicIntegerArray,
  AtomicLongArray,
  DoubleAccumulator,
  DoubleAdder,
  type Handle,
  type SharedObject,
  SpscArrayQueue,
  attach,
  share,
} from "worker-stm";
import type { Contender, Fixture, Report } from "../harness/contract.js";
import { COUNTERS, FIXED_COUNTERS, addedAtEachVisit, checkReads, nextCounter } from "../tasks/counters.js";
import { FIRST_ITEM, RING_CAPACITY, checkStream } from "../tasks/stream.js";

/** Real programs use more than one class, so the library's call sites must not stay monomorphic. */
function attachWarm<T extends SharedObject>(handle: Handle<T>): T {
  using bytes = new AtomicByteArray(1);
  using integers = new AtomicIntegerArray(1);
  using doubles = new AtomicDoubleArray(1);
  using longs = new AtomicLongArray(1);
  using adder = new DoubleAdder();
  using maximum = new DoubleAccumulator("max", 0);
  using ring = new SpscArrayQueue<unknown>(1);
  for (let count = 0; count < 10_000; count++) {
    for (const array of [bytes, integers, doubles]) {
      array.compareAndSet(0, array.get(0), array.getAndAdd(0, 1) + array.addAndGet(0, 1) > 0 ? 1 : 2);
    }
    longs.compareAndSet(0, longs.get(0), longs.getAndAdd(0, 1n) + longs.addAndGet(0, 1n));
    adder.add(count / 2);
    maximum.accumulate(count / 2);
    ring.offer([count, "text", null][count % 3]);
    ring.poll();
  }
  return attach(handle);
}

function zeroed(): Fixture<Handle<AtomicIntegerArray>, undefined> {
  const counters = new AtomicIntegerArray(COUNTERS);
  return { shared: share(counters), check: addedAtEachVisit(1, counters) };
}

/** `AtomicIntegerArray.get`. */
export const get: Contender<Handle<AtomicIntegerArray>, undefined, number> = {
  prepare: () => ({ shared: share(new AtomicIntegerArray(FIXED_COUNTERS)), check: checkReads }),
  join(handle) {
    const counters = attachWarm(handle);
    const walk = { index: 0, sum: 0 };
    return {
      run(count) {
        let { index, sum } = walk;
        for (let done = 0; done < count; done++) sum = (sum + counters.get((index = nextCounter(index)))) | 0;
        Object.assign(walk, { index, sum });
      },
      result: () => walk.sum,
    };
  },
};

/** `AtomicIntegerArray.getAndAdd`. */
export const add: Contender<Handle<AtomicIntegerArray>> = {
  prepare: zeroed,
  join(handle) {
    const counters = attachWarm(handle);
    let index = 0;
    return {
      run(count) {
        for (let done = 0; done < count; done++) counters.getAndAdd((index = nextCounter(index)), 1);
      },
    };
  },
};

/** An increment by `get` and `compareAndSet`. */
export const compareAndSet: Contender<Handle<AtomicIntegerArray>> = {
  prepare: zeroed,
  join(handle) {
    const counters = attachWarm(handle);
    let index = 0;
    return {
      run(count) {
        for (let done = 0; done < count; done++) {
          const value = counters.get((index = nextCounter(index)));
          counters.compareAndSet(index, value, value + 1);
        }
      },
    };
  },
};

/** `AtomicDoubleArray.addAndGet`. */
export const addDouble: Contender<Handle<AtomicDoubleArray>> = {
  prepare() {
    const counters = new AtomicDoubleArray(COUNTERS);
    return { shared: share(counters), check: addedAtEachVisit(0.5, counters) };
  },
  join(handle) {
    const counters = attachWarm(handle);
    let index = 0;
    return {
      run(count) {
        for (let done = 0; done < count; done++) counters.addAndGet((index = nextCounter(index)), 0.5);
      },
    };
  },
};

function checkHalves(sum: number, reports: Report[]): void {
  assert.equal(sum, reports.reduce((total, { operations }) => total + operations, 0) / 2);
}

/** Every worker adds to one `DoubleAdder`. */
export const adder: Contender<Handle<DoubleAdder>> = {
  prepare() {
    const total = new DoubleAdder();
    return { shared: share(total), check: (reports) => checkHalves(total.sum(), reports) };
  },
  join(handle) {
    const total = attachWarm(handle);
    return {
      run(count) {
        for (let done = 0; done < count; done++) total.add(0.5);
      },
    };
  },
};

/** Every worker adds to one element of an `AtomicDoubleArray`. */
export const oneDouble: Contender<Handle<AtomicDoubleArray>> = {
  prepare() {
    const total = new AtomicDoubleArray(1);
    return { shared: share(total), check: (reports) => checkHalves(total.get(0), reports) };
  },
  join(handle) {
    const total = attachWarm(handle);
    return {
      run(count) {
        for (let done = 0; done < count; done++) total.getAndAdd(0, 0.5);
      },
    };
  },
};

/** Numbers through an `SpscArrayQueue`. Both ends spin while they cannot go on. */
export const stream: Contender<Handle<SpscArrayQueue<number>>, undefined, number> = {
  pipeline: true,
  prepare: () => ({ shared: share(new SpscArrayQueue<number>(RING_CAPACITY)), check: checkStream }),
  join(handle, seat) {
    const ring = attachWarm(handle);
    const end = { next: FIRST_ITEM };
    const produce = (count: number): void => {
      for (let done = 0; done < count; done++) {
        const item = end.next++;
        while (!ring.offer(item));
      }
    };
    const consume = (count: number): void => {
      for (let done = 0; done < count; done++) {
        let item = ring.poll();
        while (item === undefined) item = ring.poll();
        if (item === end.next) end.next++;
      }
    };
    return { run: seat.index === 0 ? produce : consume, result: () => end.next };
  },
};
