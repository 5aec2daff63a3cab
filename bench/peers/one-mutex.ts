import type { Contender, Fixture } from "../harness/contract.js";
import { type Bank, Transfers, auditor, sharedBalances } from "../tasks/transfers.js";
import { stepsInMicrosecond, work } from "../tasks/work.js";
import { lock, unlock } from "./mutex.js";

interface Shared {
  bank: Bank;
  balances: Float64Array;
  mutex: Int32Array;
  steps: number;
}

function open(bank: Bank, workers: number, steps: number): Fixture<Shared, undefined> {
  const balances = sharedBalances(bank);
  // In the middle of its buffer, so that nothing shares its cache line.
  const mutex = new Int32Array(new SharedArrayBuffer(256), 128, 1);
  return { shared: { bank, balances, mutex, steps }, check: auditor(bank, workers, () => balances) };
}

/** A `Float64Array` under one lock. */
export const transfers: Contender<Shared, Bank> = {
  prepare: (bank, workers) => open(bank, workers, 0),
  join({ bank, balances, mutex }, seat) {
    const pairs = new Transfers(bank, seat);
    return {
      run(count) {
        for (let done = 0; done < count; done++) {
          const { from, to } = pairs.next();
          lock(mutex, 0);
          balances[from] -= 1;
          balances[to] += 1;
          unlock(mutex, 0);
        }
      },
    };
  },
};

/** The same, with a microsecond of work between the first read and the writes. */
export const transfersWithWork: Contender<Shared, Bank> = {
  prepare: (bank, workers) => open(bank, workers, stepsInMicrosecond()),
  join({ bank, balances, mutex, steps }, seat) {
    const pairs = new Transfers(bank, seat);
    return {
      run(count) {
        for (let done = 0; done < count; done++) {
          const { from, to } = pairs.next();
          lock(mutex, 0);
          const balance = balances[from];
          work(balance, steps);
          balances[from] = balance - 1;
          balances[to] += 1;
          unlock(mutex, 0);
        }
      },
    };
  },
};
