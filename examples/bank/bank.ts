import type { TransactionalRef, TransactionalReferenceArray } from "worker-stm";

export interface Account {
  owner: string;
  balance: number;
}

export interface Transfer {
  from: number;
  to: number;
  amount: number;
}

export interface Bank {
  accounts: TransactionalReferenceArray<Account>;
  /** The latest large transfers, oldest first, in the first `size` slots. */
  ledger: TransactionalRef<{ entries: TransactionalReferenceArray<Transfer | null>; size: number }>;
  open: TransactionalRef<boolean>;
}
