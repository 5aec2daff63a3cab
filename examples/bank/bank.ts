import type {
  TransactionalRef,
  TransactionalReferenceArray,
  TransactionalStruct,
  TransactionalTable,
} from "worker-stm";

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
  accounts: TransactionalTable<Account>;
  /** The latest large transfers, oldest first, in the first `size` slots. */
  ledger: TransactionalStruct<{ entries: TransactionalReferenceArray<Transfer | null>; size: number }>;
  open: TransactionalRef<boolean>;
}
