import { TransactionalRef, TransactionalReferenceArray } from "worker-stm";
import type { Contender } from "../harness/contract.js";
import { checkNoneWrong } from "../tasks/checks.js";
import { type Use, type Value, useStore } from "../tasks/values.js";

/** Real text is of several kinds inside the engine, and code that has met them all can be far slower. */
function warmWithMixedText(): void {
  using ref = new TransactionalRef<unknown>(null);
  for (let count = 0; count < 2000; count++) {
    const rope = `a line of text, number ${count}`;
    const texts = ["literal", `${count}`, rope, rope.slice(2), "\u0416", `\u0416${count}`, rope.repeat(3)];
    ref.set({ [`key${count % 8}`]: texts[count % texts.length], texts });
  }
}

/** A cell for each value, used outside any transaction. */
export const cells: Contender<Use, Use, number> = {
  prepare: (use) => ({ shared: use, check: checkNoneWrong }),
  join(use) {
    warmWithMixedText();
    const array = new TransactionalReferenceArray<Value>(use.count, { place: -1 });
    return useStore(use, {
      write: (place, value) => void array.set(place, value),
      read: (place) => array.get(place),
      edit: (place, change) => void array.update(place, change),
    });
  },
};
