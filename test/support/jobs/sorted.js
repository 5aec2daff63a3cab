import assert from "node:assert/strict";
import { atomically, stats } from "@worker-stm/core";
import { randomSource, range } from "../helpers.js";
import { serveStep } from "../steps.js";

/** Pairs have the keys `n` and `n + PAIR_GAP`, and the same value. */
export const PAIR_GAP = 1_000_000;

/** Adds and removes pairs in waves, so that nodes split and merge and chunks come and go, until it is stopped. */
export function churnPairs({ map, id, size, progress, stop }) {
  for (let wave = 0; ; wave++) {
    for (const index of range(size)) {
      if (Atomics.load(stop, 0) === 1) return;
      const key = ((index * (wave % 4 < 2 ? 1 : 7919)) % size) * 4 + id;
      atomically(() => {
        if (wave % 2 === 0) map.set(key, `wave ${wave}`).set(key + PAIR_GAP, `wave ${wave}`);
        else assert.equal(map.delete(key), map.delete(key + PAIR_GAP));
      });
      Atomics.add(progress, id, 1);
    }
  }
}

export function assertPaired(entries) {
  const lower = entries.filter(([key]) => key < PAIR_GAP);
  assert.ok(entries.every(([key], index) => index === 0 || key > entries[index - 1][0]));
  assert.deepEqual(
    entries.slice(lower.length),
    lower.map(([key, value]) => [key + PAIR_GAP, value]),
  );
}

/** Makes the change that the test asks for, each time that it asks. */
export function changeOnRequest({ map, steps, changes }) {
  changes.forEach(([method, ...parameters], step) => serveStep(steps, step, () => map[method](...parameters)));
}

export function addInFirstPool({ ref, steps, key }) {
  Math.random = () => 0;
  changeOnRequest({ map: ref.get(), steps, changes: [["set", key, "theirs"]] });
}

/** Puts a key of its own in each slot that it finds empty, and returns how many that was. */
export function claimSlots({ map, id, slots }) {
  const claim = (slot) =>
    map.range({ gte: [slot], lt: [slot + 1] }).length === 0 && map.set([slot, id], id).has([slot, id]);
  return range(slots).filter((slot) => atomically(() => claim((slot * 7919) % slots))).length;
}

/** Fills a stretch of keys of its own, and empties half of it. Returns how often its bodies were rerun. */
export function writeOwnStretch({ map, id, rounds }) {
  let attempts = 0;
  const keyAt = (round) => id * PAIR_GAP + (id % 2 === 0 ? round : (round * 7919) % rounds);
  for (let round = 0; round < rounds; round++) atomically(() => (attempts++, map.set(keyAt(round), round)));
  for (let round = 0; round < rounds / 2; round++) atomically(() => (attempts++, map.delete(keyAt(round))));
  return attempts - rounds * 1.5;
}

/** Counts at random keys, among insertions that move them. */
export function countAmongInsertions({ map, id, rounds, counters }) {
  const random = randomSource(id);
  for (let round = 0; round < rounds; round++) {
    atomically(() => {
      map.commute(random(counters), (count = 0) => count + 1);
      const filler = random(counters * 50) / 50 + 0.001;
      if (!map.delete(filler)) map.set(filler, 0);
    });
  }
}

export function pollAll({ map, id }) {
  const keys = [];
  for (let entry; (entry = id % 2 === 0 ? map.pollFirst() : map.pollLast());) keys.push(entry[0]);
  return keys;
}

/** Without yielding, worker 0 fills the map and removes most of it, and worker 1 only reads. Gives bytes in use. */
export function fillOrRead({ map, id, keys, stage }) {
  const reach = (next) => (Atomics.store(stage, 0, next), Atomics.notify(stage, 0));
  const waitFor = (wanted) => {
    for (let now; (now = Atomics.load(stage, 0)) < wanted;) Atomics.wait(stage, 0, now);
  };
  if (id === 1) {
    waitFor(1);
    for (let key = 0; key < keys; key++) assert.equal(map.get(key), key);
    reach(2);
    waitFor(3);
    assert.equal(map.get(0), 0);
    reach(4);
    return waitFor(5);
  }
  const before = stats().heapBytesUsed;
  for (let key = 0; key < keys; key++) map.set(key, key);
  const peak = stats().heapBytesUsed - before;
  reach(1);
  waitFor(2);
  for (let key = 0; key < keys; key++) if (key % 100 !== 0) map.delete(key);
  reach(3);
  waitFor(4);
  const left = stats().heapBytesUsed - before;
  reach(5);
  return { peak, left };
}
