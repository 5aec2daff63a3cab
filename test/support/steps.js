// A test and a worker take turns through two shared integers: the steps that were asked for, and those that are done.

const [ASKED, DONE] = [0, 1];

function announce(steps, side, step) {
  Atomics.store(steps, side, step + 1);
  Atomics.notify(steps, side);
}

function waitFor(steps, side, step) {
  // The rerun of the step before notifies too.
  while (Atomics.load(steps, side) === step) Atomics.wait(steps, side, step);
}

/** Blocks until the worker has done a step. Steps count from 0, and asking for the last one again does nothing. */
export function askForStep(steps, step) {
  announce(steps, ASKED, step);
  waitFor(steps, DONE, step);
}

/** Runs each action in turn, when it is asked for. */
export function serveSteps(steps, actions) {
  actions.forEach((action, step) => {
    waitFor(steps, ASKED, step);
    action();
    announce(steps, DONE, step);
  });
}
