import { atomically } from "@worker-stm/core";
import { randomSource, sum } from "../helpers.js";
import { askForStep, serveStep } from "../steps.js";

/** Moves units between random keys as fast as it can. */
export function transfer({ map, size, id, progress, stop }) {
  const random = randomSource(id);
  while (Atomics.load(stop, 0) === 0) {
    const [from, to] = [random(size), random(size)];
    atomically(() => map.set(from, map.get(from) - 1).set(to, map.get(to) + 1));
    Atomics.add(progress, id, 1);
  }
}

export function sumUp({ map }) {
  let attempts = 0;
  const total = atomically(() => (attempts++, sum(map.values())));
  return { total, attempts };
}

/** Runs each change that it is asked for, by its number, and then says so. */
export function changeOnRequest({ requests, changes, ...objects }) {
  const change = CHANGES[changes];
  let served = 0;
  while (serveStep(requests, served, () => change(objects, served + 1))) served++;
}

const ROUND_SIZE = 200;
const roundOf = (round) => Array.from({ length: ROUND_SIZE + (round % 2) * 300 }, (_, index) => [index, `${round}`]);

/** Each replaces everything, so that the parts of the state before it are freed. */
const CHANGES = {
  array: ({ subject }, round) =>
    atomically(() => subject.toArray().forEach((_, index) => subject.set(index, `${round}`))),
  map: ({ subject }, round) =>
    atomically(() => {
      subject.clear();
      for (const [key, value] of roundOf(round)) subject.set(key, value);
    }),
  table: ({ subject }, round) =>
    atomically(() => {
      subject.clear();
      for (const [, value] of roundOf(round)) subject.add({ value });
    }),
  list: ({ subject }, round) =>
    atomically(() => void subject.splice(0, Infinity, ...roundOf(round).map(([, value]) => value))),
  queue: ({ subject }, round) =>
    atomically(() => {
      subject.drain();
      for (const [, value] of roundOf(round)) subject.put(value);
    }),
  priorities: ({ subject }, round) =>
    atomically(() => {
      subject.drain();
      for (const [index, value] of roundOf(round)) subject.put(value, index);
    }),
};

/** Loses once, and then stops for good in its snapshot. */
export function stallInSnapshot({ array, steps }) {
  let attempts = 0;
  atomically(() => {
    for (let index = 0; index < 100; index++) array.get(index);
    askForStep(steps, attempts++);
    array.get(0);
    array.get(100);
  });
}
