// How the time of one transaction grows with the cells that it writes.

import assert from "node:assert/strict";
import { TransactionalReferenceArray, atomically } from "worker-stm";
import type { Cost, Figure } from "../harness/contract.js";
import { TENTH, WHOLE } from "../tasks/sizes.js";

const RUNS = 7;

function millisecondsToWrite(length: number): number {
  const array = new TransactionalReferenceArray(length, 0);
  const start = performance.now();
  atomically(() => {
    for (let index = 0; index < length; index++) array.set(index, index + 1);
  });
  const milliseconds = performance.now() - start;
  assert.ok(array.toArray().every((value, index) => value === index + 1));
  array.dispose();
  return milliseconds;
}

function measure(): Figure[] {
  // The first run also pays for touching the heap's pages.
  millisecondsToWrite(WHOLE);
  const runs = Array.from({ length: RUNS }, () => [millisecondsToWrite(TENTH), millisecondsToWrite(WHOLE)]);
  return [
    { title: "One transaction writing 100,000 cells", unit: "ms", samples: runs.map(([tenth]) => tenth) },
    { title: "One transaction writing 1,000,000 cells", unit: "ms", samples: runs.map(([, whole]) => whole) },
    { title: "The second over the first", unit: "times", samples: runs.map(([tenth, whole]) => whole / tenth) },
  ];
}

export default [{ id: "large-transactions", measure }] satisfies Cost[];
