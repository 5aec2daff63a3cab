import { once } from "node:events";
import { Worker, isMainThread, workerData } from "node:worker_threads";
import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { atomically, attach, share } from "@worker-stm/core";

if (isMainThread) {
  const accounts = TransactionalReferenceArray.from([0, 0], 0);
  const start = () => new Worker(new URL(import.meta.url), { workerData: share(accounts) });
  await Promise.all([once(start(), "exit"), once(start(), "exit")]);
  console.log(String(accounts));
} else {
  const accounts = attach<TransactionalReferenceArray<number>>(workerData);
  for (let count = 0; count < 10_000; count++) {
    atomically(() => {
      accounts.set(0, accounts.get(0) - 1);
      accounts.update(1, (balance) => balance + 1);
    });
  }
}
