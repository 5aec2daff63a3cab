import type { Contender } from "../harness/contract.js";
import { checkNoneWrong } from "../tasks/checks.js";
import { type Use, type Value, useStore } from "../tasks/values.js";

/** The text of each value, in a plain array. It is not copied to shared memory, and a date comes back as a string. */
export const texts: Contender<Use, Use, number> = {
  prepare: (use) => ({ shared: use, check: checkNoneWrong }),
  join(use) {
    const texts = new Array<string>(use.count).fill("");
    return useStore(use, {
      write: (place, value) => void (texts[place] = JSON.stringify(value)),
      read: (place) => JSON.parse(texts[place]) as Value,
      edit(place, change) {
        const value = JSON.parse(texts[place]) as Value;
        change(value);
        texts[place] = JSON.stringify(value);
      },
    });
  },
};
