import { TransactionalMap, TransactionalSet } from "@worker-stm/arrays";
import { stats } from "@worker-stm/core";
import test from "ava";
import { ascending, range } from "../support/helpers.js";
import { runWorkers, sharedInts } from "../support/workers.js";

const numbersIn = (keys) => ascending(keys.filter((key) => typeof key === "number"));

test("a scan gives each lasting key once, though the tables grow and shrink between its steps", (t) => {
  using set = new TransactionalSet(range(300));
  const passing = range(4000).map(String);
  const seen = [];
  for (const key of set.scan()) {
    if (typeof key !== "number" || seen.push(key) % 10 !== 0) continue;
    for (const other of passing) set[seen.length % 20 === 0 ? "delete" : "add"](other);
  }
  t.deepEqual(numbersIn(seen), range(300));
});

test("a sweep may delete each key as it meets it", (t) => {
  using map = new TransactionalMap(range(5000).map((key) => [key, -key]));
  const deleted = [];
  for (const [key, value] of map.scan()) if (value === -key && map.delete(key)) deleted.push(key);
  t.deepEqual([numbersIn(deleted), map.size], [range(5000), 0]);
});

test("a scan is lazy, takes small steps, and starts anywhere", (t) => {
  using set = new TransactionalSet(range(20_000));
  const transactionsOf = (action) => {
    const { commits } = stats();
    action();
    return stats().commits - commits;
  };
  t.true(transactionsOf(() => set.scan().next()) < 20);
  t.true(transactionsOf(() => [...set.scan()]) > 1000);
  t.true(new Set(range(50).map(() => set.scan().next().value)).size > 25);
});

test("a scan gives each lasting key once while workers resize the map", async (t) => {
  using map = new TransactionalMap(range(500).map((key) => [key, key]));
  const signals = { waves: sharedInts(1), stop: sharedInts(1) };
  const workers = runWorkers(2, "scanning.swell", { map }, signals);
  do {
    const keys = Array.from(map.scan(), ([key]) => key);
    t.deepEqual([numbersIn(keys).join(), new Set(keys).size], [range(500).join(), keys.length]);
  } while (Atomics.load(signals.waves, 0) < 10);
  Atomics.store(signals.stop, 0, 1);
  await workers;
});
