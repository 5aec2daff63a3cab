import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import {
  TransactionalRef,
  TransactionalReferenceArray,
  TransactionalStruct,
  TransactionalTable,
  share,
  stats,
} from "worker-stm";
import type { Bank, Transfer } from "./bank.js";

const [TELLERS, ACCOUNTS, OPENING_BALANCE, SECONDS] = [4, 100, 1000, 3];

const opening = Array.from({ length: ACCOUNTS }, (_, id) => ({ owner: `customer ${id}`, balance: OPENING_BALANCE }));
const bank: Bank = {
  accounts: TransactionalTable.from({ owner: "nobody", balance: 0 }, opening),
  ledger: TransactionalStruct.from({ entries: new TransactionalReferenceArray<Transfer>(2), size: 0 }),
  open: new TransactionalRef(true),
};

const start = performance.now();
const tellers = Array.from({ length: TELLERS }, async () => {
  const teller = new Worker(new URL("./teller.js", import.meta.url), { workerData: share(bank) });
  return (await once(teller, "message"))[0] as number;
});

// The auditor. A column is one snapshot, so no transfer is ever seen half done.
const totals: number[] = [];
const audit = (): number => totals.push(bank.accounts.column("balance").reduce((sum, balance) => sum + balance, 0));

for (let second = 1; second <= SECONDS; second++) {
  for (; performance.now() - start < second * 1000; await delay(2)) audit();
  console.log(`${second} s: ${totals.length} audits, total ${totals.at(-1)}, ${bank.ledger.size} in the ledger`);
}

bank.open.set(false);
const transfers = (await Promise.all(tellers)).reduce((sum, count) => sum + count);
const rate = Math.round((transfers / (performance.now() - start)) * 1000);
audit();
const wrong = totals.filter((total) => total !== ACCOUNTS * OPENING_BALANCE).length;

console.log(`\n${rate.toLocaleString("en")} transfers a second across ${TELLERS} workers`);
console.log(`${stats().conflicts.toLocaleString("en")} conflicts, each rerun`);
console.log(`Audited total: ${totals.at(-1)}, wrong in ${wrong} of ${totals.length} audits`);
if (wrong > 0) process.exitCode = 1;
