import { type Handle, TransactionalReferenceArray, atomically, attach, share } from "worker-stm";
import type { Contender } from "../harness/contract.js";
import { openAccounts } from "../tasks/records.js";
import { ROTATED_SLOTS, checkRotations, indices } from "../tasks/slots.js";

function rotating(makeValues: () => unknown[]): Contender<Handle<TransactionalReferenceArray<unknown>>> {
  return {
    prepare() {
      const values = makeValues();
      const array = TransactionalReferenceArray.from(values);
      return { shared: share(array), check: (reports) => checkRotations(array, values, reports) };
    },
    join(handle) {
      const array = attach(handle);
      const last = array.length - 1;
      return {
        run(count) {
          for (let done = 0; done < count; done++) {
            atomically(() => {
              const first = array.get(0);
              array.shiftLeft(1, last);
              array.set(last, first);
            });
          }
        },
      };
    },
  };
}

/** Rotates numbers by `shiftLeft`. */
export const numbers = rotating(() => indices(ROTATED_SLOTS));

/** Rotates small records by `shiftLeft`. */
export const records = rotating(() => openAccounts({ accounts: ROTATED_SLOTS }));
