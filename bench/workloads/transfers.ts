import { type Handle, TransactionalReferenceArray, atomically, attach, share } from "worker-stm";
import type { Contender, Fixture } from "../harness/contract.js";
import { type Bank, OPENING_BALANCE, Transfers, auditor } from "../tasks/transfers.js";
import { stepsInMicrosecond, work } from "../tasks/work.js";

interface Shared {
  bank: Bank;
  handle: Handle<TransactionalReferenceArray<number>>;
  steps: number;
}

function open(bank: Bank, workers: number, steps: number): Fixture<Shared, undefined> {
  const accounts = new TransactionalReferenceArray(bank.accounts, OPENING_BALANCE);
  return { shared: { bank, handle: share(accounts), steps }, check: auditor(bank, workers, () => accounts) };
}

/** One transaction for each transfer, with a new closure each time as in any program. */
export const transfers: Contender<Shared, Bank> = {
  prepare: (bank, workers) => open(bank, workers, 0),
  join({ bank, handle }, seat) {
    const accounts = attach(handle);
    const pairs = new Transfers(bank, seat);
    return {
      run(count) {
        for (let done = 0; done < count; done++) {
          const { from, to } = pairs.next();
          atomically(() => {
            accounts.set(from, accounts.get(from) - 1);
            accounts.set(to, accounts.get(to) + 1);
          });
        }
      },
    };
  },
};

/** The same, with a microsecond of work between the first read and the writes. */
export const transfersWithWork: Contender<Shared, Bank> = {
  prepare: (bank, workers) => open(bank, workers, stepsInMicrosecond()),
  join({ bank, handle, steps }, seat) {
    const accounts = attach(handle);
    const pairs = new Transfers(bank, seat);
    return {
      run(count) {
        for (let done = 0; done < count; done++) {
          const { from, to } = pairs.next();
          atomically(() => {
            const balance = accounts.get(from);
            work(balance, steps);
            accounts.set(from, balance - 1);
            accounts.set(to, accounts.get(to) + 1);
          });
        }
      },
    };
  },
};
