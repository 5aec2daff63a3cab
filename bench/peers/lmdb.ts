import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type RootDatabase, open } from "lmdb";
import type { Contender } from "../harness/contract.js";
import { checkNoneWrong } from "../tasks/checks.js";
import { type Use, keysOf, useMap } from "../tasks/maps.js";
import { type Bank, OPENING_BALANCE, Transfers, auditor } from "../tasks/transfers.js";

function temporaryPath(): string {
  const folder = mkdtempSync(join(tmpdir(), "worker-stm-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return join(folder, "data.mdb");
}

/** What its README gives for speed, so that a commit makes no system call. */
const OPTIONS = { noSync: true, overlappingSync: false, useWritemap: true };

function openDatabase(path: string): RootDatabase<number, number> {
  return open({ path, ...OPTIONS, keyEncoding: "uint32" });
}

/** One `transactionSync` for each transfer. */
export const transfers: Contender<{ bank: Bank; path: string }, Bank> = {
  prepare(bank, workers) {
    const path = temporaryPath();
    const database = openDatabase(path);
    const keys = Array.from({ length: bank.accounts }, (_, key) => key);
    database.transactionSync(() => keys.forEach((key) => database.putSync(key, OPENING_BALANCE)));
    // In a write transaction, since a reader left open would stop the workers from reusing pages.
    const balances = (): number[] => database.transactionSync(() => keys.map((key) => database.get(key)!));
    return { shared: { bank, path }, check: auditor(bank, workers, balances) };
  },
  join({ bank, path }, seat) {
    const database = openDatabase(path);
    const pairs = new Transfers(bank, seat);
    return {
      run(count) {
        for (let done = 0; done < count; done++) {
          const { from, to } = pairs.next();
          database.transactionSync(() => {
            database.putSync(from, database.get(from)! - 1);
            database.putSync(to, database.get(to)! + 1);
          });
        }
      },
    };
  },
};

/** Without its cache of decoded values, which would not see another thread's writes. */
export const counters: Contender<{ use: Use; path: string }, Use, number> = {
  prepare: (use) => ({ shared: { use, path: temporaryPath() }, check: checkNoneWrong }),
  join({ use, path }) {
    const database = open<number, string>({ path, ...OPTIONS });
    database.transactionSync(() => keysOf(use.size).forEach((key) => database.putSync(key, 1)));
    return useMap(use, { get: (key) => database.get(key) });
  },
};
