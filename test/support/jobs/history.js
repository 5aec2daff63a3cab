import { atomically } from "@worker-stm/core";
import { randomSource, range } from "../helpers.js";

/** Works on the array at random, and returns every attempt that it made, timed by a shared counter. */
export function record({ array, clock, seed, id, operations }) {
  const random = randomSource(seed * 16 + id);
  const attempts = [];
  let attempt = null;
  const now = () => Atomics.add(clock, 0, 1);
  const end = (outcome) => attempt && attempts.push({ ...attempt, end: now(), outcome });
  const begin = () => void (attempt = { begin: now(), accesses: [] });
  const note = (cell, value, writes) => attempt.accesses.push({ cell, value, writes });
  // Mostly values that never recur, which pin an order down, and some that do.
  const fresh = () => [0, 1, `text ${now()}`, now(), now()][random(5)];
  const read = (cell) => note(cell, array.get(cell), false);

  function write(cell) {
    const value = fresh();
    note(cell, array.set(cell, value), false);
    note(cell, value, true);
  }

  function transact(body) {
    attempt = null;
    atomically(() => {
      end("aborted");
      begin();
      body();
    });
  }

  const cell = () => random(random(3) === 0 ? array.length : 3);
  const actions = [
    () => transact(() => range(1 + random(4)).forEach(() => [read, write][random(2)](cell()))),
    () => transact(() => [cell(), cell()].forEach(write)),
    () => transact(() => range(array.length).forEach(read)),
    (target) => note(target, array.atomicGet(target), false),
    (target, value) => note(target, array.atomicSet(target, value), false) && note(target, value, true),
    (target, value) =>
      array.atomicCompareAndSet(target, 0, value) && note(target, 0, false) && note(target, value, true),
  ];
  for (let done = 0; done < operations; done++) {
    begin();
    actions[random(actions.length)](cell(), fresh());
    end("committed");
  }
  return attempts;
}
