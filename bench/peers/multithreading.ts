import { availableParallelism } from "node:os";
import type { Contender, Fixture } from "../harness/contract.js";
import { balancesOf, openAccounts } from "../tasks/records.js";
import { type Bank, Transfers, auditor, sharedBalances, unsharedBank } from "../tasks/transfers.js";

// The package reads `navigator` as it loads, and Node 20 has none.
globalThis.navigator ??= { hardwareConcurrency: availableParallelism() } as Navigator;
const { Mutex, SharedJsonBuffer } = await import("multithreading");

// Guards are disposed by hand, as its README allows, since TypeScript compiles `using` to slow helpers.

interface Shared {
  bank: Bank;
  balances: Float64Array<SharedArrayBuffer>;
  lock: SharedArrayBuffer;
}

/** A mutex made from these two in each worker is what the package's own `move` gives it. */
function prepare(bank: Bank, workers: number): Fixture<Shared, undefined> {
  const balances = sharedBalances(bank);
  return { shared: { bank, balances, lock: new SharedArrayBuffer(4) }, check: auditor(bank, workers, () => balances) };
}

/** With `await lock()`, which its README recommends. */
export const transfers: Contender<Shared, Bank> = {
  prepare,
  join({ bank, balances, lock }, seat) {
    const mutex = new Mutex(balances, lock);
    const pairs = new Transfers(bank, seat);
    return {
      async run(count) {
        for (let done = 0; done < count; done++) {
          const { from, to } = pairs.next();
          const guard = await mutex.lock();
          const { value } = guard;
          value[from] -= 1;
          value[to] += 1;
          guard.dispose();
        }
      },
    };
  },
};

/** With `blockingLock()`, which makes no promise. */
export const blockingTransfers: Contender<Shared, Bank> = {
  prepare,
  join({ bank, balances, lock }, seat) {
    const mutex = new Mutex(balances, lock);
    const pairs = new Transfers(bank, seat);
    return {
      run(count) {
        for (let done = 0; done < count; done++) {
          const { from, to } = pairs.next();
          const guard = mutex.blockingLock();
          const { value } = guard;
          value[from] -= 1;
          value[to] += 1;
          guard.dispose();
        }
      },
    };
  },
};

/** Edits in place, through the buffer's proxies, in a buffer so big that it is seldom compacted. */
export const records: Contender<Bank, Bank, number[]> = {
  prepare: unsharedBank,
  join(bank, seat) {
    const buffer = new SharedJsonBuffer(openAccounts(bank), { size: 16 << 20 });
    const mutex = new Mutex(buffer);
    const pairs = new Transfers(bank, seat);
    return {
      run(count) {
        for (let done = 0; done < count; done++) {
          const { from, to } = pairs.next();
          const guard = mutex.blockingLock();
          const { value } = guard;
          value[from].balance -= 1;
          value[to].balance += 1;
          guard.dispose();
        }
      },
      result: () => balancesOf(buffer),
    };
  },
};
