// The task of editing two small records in one step: a transfer between accounts that are records.

import { type Bank, OPENING_BALANCE } from "./transfers.js";

/** A small record. */
export interface Account {
  id: number;
  owner: string;
  balance: number;
}

/** The records before any transfer. */
export function openAccounts({ accounts }: Bank): Account[] {
  return Array.from({ length: accounts }, (_, id) => ({ id, owner: `owner ${id}`, balance: OPENING_BALANCE }));
}

/** The balances, with NaN for a record whose other fields have changed. */
export function balancesOf(accounts: Iterable<Account>): number[] {
  return Array.from(accounts, ({ id, owner, balance }, at) => (id === at && owner === `owner ${at}` ? balance : NaN));
}
