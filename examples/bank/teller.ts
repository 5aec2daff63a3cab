import { parentPort, workerData } from "node:worker_threads";
import { atomically, attach } from "worker-stm";
import type { Bank, Transfer } from "./bank.js";

const LARGE_AMOUNT = 100;
const LEDGER_LIMIT = 64;

const { accounts, ledger, open } = attach<Bank>(workerData);
const randomBelow = (limit: number): number => Math.floor(Math.random() * limit);

/** Appends to the ledger. A full one doubles until its limit, and then forgets its oldest entry. */
function record(transfer: Transfer): void {
  let { entries, size } = ledger;
  if (size === LEDGER_LIMIT) entries.shiftLeft(1, --size);
  else if (size === entries.length) ledger.entries = entries = entries.copyToBiggerArray(size * 2);
  entries.set(size, transfer);
  ledger.size = size + 1;
}

const customers = accounts.size;
let transfers = 0;
while (open.atomicGet()) {
  const [from, to, amount] = [randomBelow(customers), randomBelow(customers), 1 + randomBelow(100)];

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
