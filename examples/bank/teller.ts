import { parentPort, workerData } from "node:worker_threads";
import { atomically, attach } from "worker-stm";
import type { Bank, Transfer } from "./bank.js";

const LARGE_AMOUNT = 100;
const LEDGER_LIMIT = 64;

const { accounts, ledger, open } = attach<Bank>(workerData);
const randomBelow = (limit: number): number => Math.floor(Math.random() * limit);

/** Appends to the ledger. A full one doubles until its limit, and then forgets its oldest entry. */
function record(transfer: Transfer): void {
  if (ledger.size === LEDGER_LIMIT) ledger.entries.shiftLeft(1, --ledger.size);
  else if (ledger.size === ledger.entries.length) ledger.entries = ledger.entries.copyToBiggerArray(ledger.size * 2);
  ledger.entries.set(ledger.size++, transfer);
}

const { size } = accounts;
let transfers = 0;
while (open.get()) {
  const [from, to, amount] = [randomBelow(size), randomBelow(size), 1 + randomBelow(100)];

  // Both accounts and the ledger change together, or not at all.
  const moved = atomically(() => {
    const payer = accounts.row(from);
    if (from === to || payer.balance < amount) return false;
    payer.balance -= amount;
    accounts.row(to).balance += amount;
    if (amount >= LARGE_AMOUNT) record({ from, to, amount });
    return true;
  });
  if (moved) transfers++;
}
parentPort?.postMessage(transfers);
