import { Effect, STM, TRef } from "effect-v3";
import type { Contender } from "../harness/contract.js";
import { type Bank, OPENING_BALANCE, Transfers, unsharedBank } from "../tasks/transfers.js";

/** One fiber commits a whole batch, so the runtime is not started for each transfer. */
export const transfers: Contender<Bank, Bank, number[]> = {
  prepare: unsharedBank,
  join(bank, seat) {
    const accounts = Array.from({ length: bank.accounts }, () => Effect.runSync(TRef.make(OPENING_BALANCE)));
    const pairs = new Transfers(bank, seat);
    const transfer = ({ from, to }: Transfers): Effect.Effect<void> =>
      STM.commit(
        STM.zipRight(
          TRef.update(accounts[from], (balance) => balance - 1),
          TRef.update(accounts[to], (balance) => balance + 1),
        ),
      );
    return {
      run: (count) =>
        Effect.runSync(
          Effect.gen(function* () {
            for (let done = 0; done < count; done++) yield* transfer(pairs.next());
          }),
        ),
      result: () => accounts.map((account) => Effect.runSync(TRef.get(account))),
    };
  },
};
