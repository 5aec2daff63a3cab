// A thread that yields and keeps nothing never fills the heap.

import test from "ava";
import { runScript } from "../support/helpers.js";

const peakOf = async (...parameters) => Number(await runScript("support/scripts/garbage.js", ...parameters));

test("a ref of 1 MiB that is dropped each turn keeps the default heap under 256 MiB", async (t) => {
  const peak = await peakOf(1024, 1, 3000);
  t.log(`${peak} MiB`);
  t.true(peak < 256);
});

test("so does one that is dropped between microtasks", async (t) => {
  t.true((await peakOf(1024, 1, 3000, "microtasks")) < 256);
});

test("small heaps work too, even with room for only one", async (t) => {
  for (const [heap, ref, turns] of [
    [64, 1, 500],
    [8, 1, 100],
    [2, 1, 40],
    [0.25, 0.02, 100],
  ]) {
    t.true((await peakOf(heap, ref, turns)) <= Math.ceil(heap));
  }
});

test("an allocation that finds the heap full of garbage collects it, in a transaction or not", async (t) => {
  t.is(await peakOf(2, 1, 40, "kept a turn"), 2);
});

test("collections are not forced again and again for growth that is not garbage", async (t) => {
  const collections = Number(await runScript("support/scripts/swings.js"));
  t.log(`${collections} in 200 turns`);
  t.true(collections > 0 && collections < 20);
});

test("a handle in a worker's last message attaches, although its parent was busy as it ended", async (t) => {
  t.is(await runScript("support/scripts/last-message.js"), "accepted");
});
