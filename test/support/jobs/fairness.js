import { atomically } from "@worker-stm/core";
import { randomSource } from "../helpers.js";
import { askForStep } from "../steps.js";

/** Moves units between random cells, or with `direct` adds one by compare-and-set. Returns the net change. */
export function hammer({ array, id, progress, stop, direct }) {
  const random = randomSource(id);
  let added = 0;
  while (Atomics.load(stop, 0) === 0) {
    const [from, to] = [random(array.length), random(array.length)];
    if (direct) {
      const value = array.atomicGet(to);
      if (array.atomicCompareAndSet(to, value, value + 1)) added++;
    } else {
      atomically(() => (array.set(from, array.get(from) - 1), array.set(to, array.get(to) + 1)));
    }
    Atomics.add(progress, id, 1);
  }
  return added;
}

/** Loses as often as the test makes it, and in the attempt after that stops until it is told to go on. */
export function stallWithPriority({ array, steps, losses }) {
  let attempts = 0;
  atomically(() => {
    array.get(0);
    if (attempts <= losses) askForStep(steps, attempts++);
    array.set(1, array.get(0));
  });
}

export function poll({ array, progress }) {
  Atomics.store(progress, 0, 1);
  while (array.get(0) === 0);
}
