// Two threads take turns through two shared integers: the number of steps that were asked for, and that are done.

const [ASKED, DONE] = [0, 1];
const NO_MORE = -1;

function announce(steps, side, count) {
  Atomics.store(steps, side, count);
  Atomics.notify(steps, side);
}

function waitFor(steps, side, step) {
  // The step before notifies too, if it is rerun or late.
  while (Atomics.load(steps, side) === step) Atomics.wait(steps, side, step);
}

/** Blocks until the other thread has done a step. Steps count from 0, and asking for the last one again does nothing. */
export function askForStep(steps, step) {
  announce(steps, ASKED, step + 1);
  waitFor(steps, DONE, step);
}

export const askNoMore = (steps) => announce(steps, ASKED, NO_MORE);

/** Runs `action` when the step is asked for. False if it never will be. */
export function serveStep(steps, step, action) {
  waitFor(steps, ASKED, step);
  if (Atomics.load(steps, ASKED) === NO_MORE) return false;
  action();
  announce(steps, DONE, step + 1);
  return true;
}
