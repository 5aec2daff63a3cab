// A reader that stops in its snapshot. Its thread is left running, so nothing cleans up after it.

import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { TransactionalRef, atomically, configure } from "@worker-stm/core";
import test from "ava";
import { fill, range, used } from "../support/helpers.js";
import { stallReader } from "../support/snapshots.js";
import { makeThreadRecords } from "../support/threadRecords.js";

const HEAP_BYTES = 4 * 2 ** 20;
configure({ heapBytes: HEAP_BYTES });
test.before(() => makeThreadRecords(1));

const textFor = (round) => `${round}`.padEnd(900);

test("it keeps one copy of each cell at most, and none of later objects, however much is written", async (t) => {
  const before = used();
  const array = new TransactionalReferenceArray(200, textFor(0));
  const reader = await stallReader(array);
  const overwrite = (round) => {
    for (const index of range(200)) array.set(index, textFor(round));
    using later = new TransactionalRef(textFor(round));
    atomically(() => later.set(round));
  };
  const stalled = used();
  overwrite(1);
  const afterOneRound = used();
  t.true(afterOneRound > stalled);
  for (let round = 2; round < 2000; round++) overwrite(round);
  t.is(used(), afterOneRound);
  await reader.stop();
  array.dispose();
  t.is(used(), before);
});

test("writers can use the whole heap, and the reader then finishes all the same", async (t) => {
  using array = new TransactionalReferenceArray(5000);
  const room = fill((index) => array.set(index, textFor(0)));
  // What is freed here is for the reader's own log, and for the copy that each write makes.
  const kept = room - 100;
  for (let index = kept; index < room; index++) array.set(index, null);
  const reader = await stallReader(array);
  for (let round = 1; round < 4; round++) {
    for (const index of range(kept)) t.notThrows(() => array.set(index, textFor(round)));
  }
  await reader.resume();
  t.true(range(kept).every((index) => array.get(index) === textFor(3)));
});
