import { askForStep, askNoMore } from "./steps.js";
import { sharedInts, startWorker, until } from "./workers.js";

/** A worker that makes one of the changes in jobs/snapshots.js whenever `change` is called, which waits for it. */
export function startChanger(changes, subject) {
  const requests = sharedInts(2);
  const { result, gate } = startWorker("snapshots.changeOnRequest", { subject }, { requests, changes });
  let round = 0;
  return {
    ready: until(() => Atomics.load(gate, 0) === 0),
    change() {
      askForStep(requests, round++);
      return round;
    },
    stop: () => (askNoMore(requests), result),
  };
}

/** A worker whose transaction has read the first cells of `array` in a snapshot, and goes no further until `resume`. */
export async function stallReader(array) {
  const steps = sharedInts(2);
  const reader = startWorker("snapshots.stallInSnapshot", { array }, { steps });
  const release = (step) => (Atomics.store(steps, 1, step), Atomics.notify(steps, 1));
  await until(() => Atomics.load(steps, 0) === 1);
  for (const index of [0, 100]) array.set(index, `changed ${index}`);
  release(1);
  await until(() => Atomics.load(steps, 0) === 2);
  return { ...reader, resume: () => (release(-1), reader.result) };
}
