import assert from "node:assert/strict";
import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { HeapFullError, atomically, check, stats } from "@worker-stm/core";
import { audit, moveToken, parcel, shelve, shelveArray, transfer, turnWheel } from "../economy.js";
import { randomSource } from "../helpers.js";

/** Sizes from a byte to 128 KiB, evenly over their orders of magnitude. */
const anySize = (random) => random(2 << random(17));

/** Overwrites random slots, and gives the bytes written and the most in use during each tenth of the run. */
export function churn({ array, id, seed, rounds }) {
  const random = randomSource(seed + id);
  const peaks = Array(10).fill(0);
  let written = 0;
  for (let round = 0; round < rounds; round++) {
    const size = anySize(random);
    const previous = array.set(random(array.length), parcel(size));
    assert.ok(previous === parcel(previous.length));
    written += size;
    const tenth = Math.floor((round * 10) / rounds);
    if (round % 50 === 0) peaks[tenth] = Math.max(peaks[tenth], stats().heapBytesUsed);
  }
  return { written, peaks };
}

/** Even threads allocate values and objects, and odd ones free them. Each gives the bytes that it handled. */
export function produceOrConsume({ queue, id, seed, rounds }) {
  const random = randomSource(seed + id);
  let bytes = 0;
  for (let round = 0; round < rounds; round++) {
    if (id % 2 === 0) {
      const text = parcel(anySize(random));
      const crate = new TransactionalReferenceArray(1 + random(2 << random(11)), text);
      queue.put({ size: text.length, crate });
      crate.dispose();
      bytes += text.length;
    } else {
      const { size, crate } = queue.take();
      assert.ok(crate.get(crate.length - 1) === parcel(size));
      crate.dispose();
      bytes += size;
    }
  }
  return bytes;
}

/** Works on a heap that is often full, and counts the transactions that committed and that found no room. */
export function workInTightHeap({ economy, commits, id, seed, rounds }) {
  const random = randomSource(seed + id);
  const steps = [
    () => transfer(economy, random, 64),
    () => turnWheel(economy),
    () => moveToken(economy, random),
    () => shelve(economy, random, parcel(anySize(random))),
    () => shelveArray(economy, random, 1 + (anySize(random) >> 4)),
    () => audit(economy),
  ];
  const counts = { committed: 0, full: 0 };
  for (let round = 0; round < rounds; round++) {
    try {
      atomically(() => {
        commits.commute((count) => count + 1);
        for (let count = 0; count < 2; count++) steps[random(steps.length)]();
      });
      counts.committed++;
    } catch (error) {
      if (!(error instanceof HeapFullError)) throw error;
      counts.full++;
    }
  }
  return counts;
}

/** Counts the times that an array's ends differ, until they are `last`. */
export function compareEnds({ array, last }) {
  let differences = 0;
  for (let first; first !== last;) {
    atomically(() => ((first = array.get(0)) === array.get(array.length - 1) ? 0 : differences++));
  }
  return differences;
}

export function takeTurn({ turn, id }) {
  atomically(() => (check(turn.get() === id), turn.set(id + 1)));
}
