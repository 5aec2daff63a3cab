import {
  type Handle,
  TransactionalStruct,
  TransactionalTable,
  atomically,
  attach,
  registerSharedClass,
  share,
} from "worker-stm";
import type { Contender } from "../harness/contract.js";
import { type Account, balancesOf, openAccounts } from "../tasks/records.js";
import { type Bank, Transfers, auditor } from "../tasks/transfers.js";

const DEFAULTS: Account = { id: 0, owner: "", balance: 0 };
const OTHER_SHAPES = 8;

class AccountStruct extends TransactionalStruct(DEFAULTS) {}
registerSharedClass("bench.Account", AccountStruct);

/** A program has more than one shape, so no call site in the library may count on meeting only one. */
function warmWithOtherShapes(): void {
  for (let shape = 0; shape < OTHER_SHAPES; shape++) {
    const [count, text] = [`count${shape}`, `text${shape}`];
    const defaults: Record<string, unknown> = { [text]: "", [count]: shape % 2 === 0 ? 0 : 0.5 };
    using struct = TransactionalStruct.from(defaults) as Record<string, unknown> & Disposable;
    using table = new TransactionalTable(defaults);
    const id = table.add();
    for (let round = 0; round < 2000; round++) {
      atomically(() => {
        for (const record of [struct, table.row(id)])
          record[text] = `${(record[count] as number)++}${typeof record[text]}`;
      });
    }
  }
}

/** Each account is a struct of a registered class. */
export const structs: Contender<{ bank: Bank; handle: Handle<AccountStruct[]> }, Bank> = {
  prepare(bank, workers) {
    const accounts = openAccounts(bank).map((account) => new AccountStruct(account));
    return { shared: { bank, handle: share(accounts) }, check: auditor(bank, workers, () => balancesOf(accounts)) };
  },
  join({ bank, handle }, seat) {
    const accounts = attach(handle);
    const pairs = new Transfers(bank, seat);
    warmWithOtherShapes();
    return {
      run(count) {
        for (let done = 0; done < count; done++) {
          const { from, to } = pairs.next();
          atomically(() => {
            accounts[from].balance -= 1;
            accounts[to].balance += 1;
          });
        }
      },
    };
  },
};

/** Each account is a row, whose view is made inside the body. */
export const rows: Contender<{ bank: Bank; handle: Handle<TransactionalTable<Account>> }, Bank> = {
  prepare(bank, workers) {
    const accounts = TransactionalTable.from(DEFAULTS, openAccounts(bank));
    const check = auditor<undefined>(bank, workers, () => balancesOf(accounts.values()));
    return { shared: { bank, handle: share(accounts) }, check };
  },
  join({ bank, handle }, seat) {
    const accounts = attach(handle);
    const pairs = new Transfers(bank, seat);
    warmWithOtherShapes();
    return {
      run(count) {
        for (let done = 0; done < count; done++) {
          const { from, to } = pairs.next();
          atomically(() => {
            accounts.row(from).balance -= 1;
            accounts.row(to).balance += 1;
          });
        }
      },
    };
  },
};
