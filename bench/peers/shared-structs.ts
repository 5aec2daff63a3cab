// V8's own shared structs, which need --harmony-struct.

import type { Contender } from "../harness/contract.js";
import { type Account, openAccounts } from "../tasks/records.js";
import { type Bank, Transfers, auditor } from "../tasks/transfers.js";

declare const SharedStructType: new (names: string[]) => new () => Account;
declare const SharedArray: new (length: number) => ArrayLike<Account> & Record<number, Account>;

interface MutexClass {
  new (): object;
  lock(mutex: object, section: () => void): void;
}

const { Mutex } = Atomics as unknown as { Mutex: MutexClass };

/** A struct for each account, all under one `Atomics.Mutex`. */
export const transfers: Contender<{ bank: Bank; accounts: ArrayLike<Account>; mutex: object }, Bank> = {
  prepare(bank, workers) {
    const SharedAccount = new SharedStructType(["id", "owner", "balance"]);
    const accounts = new SharedArray(bank.accounts);
    openAccounts(bank).forEach((account, index) => (accounts[index] = Object.assign(new SharedAccount(), account)));
    const check = auditor<undefined>(bank, workers, () =>
      Array.from({ length: bank.accounts }, (_, at) => accounts[at].balance),
    );
    return { shared: { bank, accounts, mutex: new Mutex() }, check };
  },
  join({ bank, accounts, mutex }, seat) {
    const pairs = new Transfers(bank, seat);
    return {
      run(count) {
        for (let done = 0; done < count; done++) {
          const { from, to } = pairs.next();
          Mutex.lock(mutex, () => {
            accounts[from].balance -= 1;
            accounts[to].balance += 1;
          });
        }
      },
    };
  },
};
