import { type Handle, TransactionalReferenceArray, atomically, attach, share } from "worker-stm";
import type { Contender } from "../harness/contract.js";
import { type Account, balancesOf, openAccounts } from "../tasks/records.js";
import { type Bank, Transfers, auditor } from "../tasks/transfers.js";

type Accounts = TransactionalReferenceArray<Account>;
type Edit = (accounts: Accounts, index: number, amount: number) => void;

function editing(edit: Edit): Contender<{ bank: Bank; handle: Handle<Accounts> }, Bank> {
  return {
    prepare(bank, workers) {
      const records = openAccounts(bank);
      const accounts = TransactionalReferenceArray.from(records, records[0]);
      return { shared: { bank, handle: share(accounts) }, check: auditor(bank, workers, () => balancesOf(accounts)) };
    },
    join({ bank, handle }, seat) {
      const accounts = attach(handle);
      const pairs = new Transfers(bank, seat);
      return {
        run(count) {
          for (let done = 0; done < count; done++) {
            const { from, to } = pairs.next();
            atomically(() => {
              edit(accounts, from, -1);
              edit(accounts, to, 1);
            });
          }
        },
      };
    },
  };
}

/** Stores a changed copy of each record. */
export const bySet = editing((accounts, index, amount) => {
  const account = accounts.get(index);
  accounts.set(index, { ...account, balance: account.balance + amount });
});

/** Edits a draft of each record. */
export const byUpdate = editing((accounts, index, amount) => {
  accounts.update(index, (account) => {
    account.balance += amount;
  });
});
