import assert from "node:assert/strict";
import { atomically, stats } from "@worker-stm/core";
import { spell } from "../value-model.js";
import { samples } from "../samples.js";

export function checkAndReverseSamples({ array }) {
  assert.deepEqual(array.toArray(), samples());
  samples()
    .reverse()
    .forEach((value, index) => array.set(index, value));
}

/** Never yields, so nothing that waits for the event loop or a finalizer can help. */
export function overwrite({ array, count }) {
  const readings = [];
  const filler = "x".repeat(1016);
  for (let done = 1; done <= count; done++) {
    const text = filler + String(done).padStart(8);
    if (done % 2 === 0) array.set(done % array.length, text);
    else atomically(() => array.set(done % array.length, text));
    if (done % (count / 10) === 0) readings.push(stats().heapBytesUsed);
  }
  return readings;
}

/** Decodes with a table of shapes that has seen none of these values. */
export const spellAll = ({ array, objects }) => array.toArray().map((value) => spell(value, objects));
