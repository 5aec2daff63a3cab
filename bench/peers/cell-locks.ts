import type { Contender } from "../harness/contract.js";
import { type Bank, OPENING_BALANCE, Transfers, auditor } from "../tasks/transfers.js";
import { lock, unlock } from "./mutex.js";

// An account has 64 bytes. Its lock and balance are in the first 16, which no cache line divides.
const ACCOUNT_BYTES = 64;
const lockOf = (account: number): number => account * 16;
const balanceOf = (account: number): number => account * 8 + 1;

/** A lock for each account, taken in order of index so that nothing deadlocks. */
export const transfers: Contender<{ bank: Bank; balances: Float64Array }, Bank> = {
  prepare(bank, workers) {
    const balances = new Float64Array(new SharedArrayBuffer(bank.accounts * ACCOUNT_BYTES));
    const places = Array.from({ length: bank.accounts }, (_, account) => balanceOf(account));
    for (const place of places) balances[place] = OPENING_BALANCE;
    return { shared: { bank, balances }, check: auditor(bank, workers, () => places.map((place) => balances[place])) };
  },
  join({ bank, balances }, seat) {
    const locks = new Int32Array(balances.buffer);
    const pairs = new Transfers(bank, seat);
    return {
      run(count) {
        for (let done = 0; done < count; done++) {
          const { from, to } = pairs.next();
          // The lower and the higher, with no branch, which random pairs would mispredict half the time.
          const swap = (from ^ to) & ((to - from) >> 31);
          const first = lockOf(from ^ swap);
          const second = lockOf(to ^ swap);
          lock(locks, first);
          lock(locks, second);
          balances[balanceOf(from)] -= 1;
          balances[balanceOf(to)] += 1;
          unlock(locks, second);
          unlock(locks, first);
        }
      },
    };
  },
};
