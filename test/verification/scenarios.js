// Small programs that are explored exhaustively.
//
// `cells` are the shared array's first values, `empty` its filler, `pages` the heap's size, and `facts` the first values
// of what a history follows beside cells. `threads` are the operations of each thread. The last `newcomers` of them join
// the heap as they start, after any `arrival`. `bounds` is the most preemptions in the full run with no death, with one,
// and if given with two. The quick run allows one fewer.

import { range } from "../support/helpers.js";
import {
  add,
  atomicGet,
  atomicSet,
  attachFirstObject,
  awaitAny,
  boxedObject,
  commute,
  compareAndSet,
  copy,
  get,
  getTagged,
  inside,
  kept,
  numbers,
  leave,
  object,
  set,
  setTagged,
  shift,
  snapshot,
  transaction,
  undone,
  withPriority,
  wrapAttempts,
} from "./operations.js";
import { KEY_SCENARIOS } from "./keys.js";
import { RING_SCENARIOS } from "./rings.js";
import { SNAPSHOT_SCENARIOS } from "./snapshots.js";

const zeros = (length) => Array(length).fill(0);
const transfer = (from, to) => transaction(add(from, -1), add(to, 1));
const increment = (cell) => add(cell, 1);

export const SCENARIOS = [
  // ---- Commits against commits, readers and single steps
  { name: "opposite transfers", cells: [10, 20], threads: [[transfer(0, 1)], [transfer(1, 0)]], bounds: [3, 1] },
  {
    name: "write skew",
    cells: zeros(2),
    threads: [[transaction(get(0), set(1, 1))], [transaction(get(1), set(0, 2))]],
    bounds: [3, 2],
  },
  {
    name: "a reader among writers",
    cells: [10, 20, 30],
    threads: [[transfer(0, 1)], [transfer(1, 2)], [transaction(get(2, 1, 0))]],
    bounds: [2, 1],
  },
  {
    name: "single steps against a commit",
    cells: [10, 20],
    threads: [[transfer(0, 1)], [compareAndSet(1, 20, 50), atomicGet(0), atomicSet(0, 7)]],
    bounds: [3, 1],
  },
  {
    name: "three single steps on one cell",
    cells: [0],
    threads: [[compareAndSet(0, 0, 1)], [compareAndSet(0, 0, 2)], [atomicSet(0, 0), atomicGet(0)]],
    bounds: [2, 1],
  },
  {
    name: "a value that leaves and comes back",
    cells: zeros(2),
    threads: [
      [transaction(increment(0)), atomicSet(1, 1)],
      [atomicSet(0, 5), atomicSet(0, 0), transaction(get(0, 1))],
    ],
    bounds: [2, 1],
  },
  {
    name: "a value that comes back under a single step",
    cells: zeros(2),
    threads: [
      [compareAndSet(0, 0, 1), atomicSet(1, 1)],
      [atomicSet(0, 5), atomicSet(0, 0), transaction(get(0, 1))],
    ],
    bounds: [3, 1],
  },
  {
    name: "a long reader and the clock",
    cells: zeros(12),
    threads: [[transaction(get(...range(12)))], [transfer(0, 11), transfer(10, 1), atomicSet(2, 1), atomicSet(9, 1)]],
    bounds: [3, 1],
  },
  {
    name: "a snapshot and a long shift",
    cells: range(10),
    threads: [[transaction(snapshot(10))], [transaction(shift(0, 9)), atomicSet(0, 7)]],
    bounds: [2, 1],
  },
  {
    name: "two long transactions and a short one",
    cells: zeros(11),
    threads: [[transaction(get(...range(11)))], [transaction(get(...range(10)), increment(9))], [transfer(0, 10)]],
    bounds: [2, 1],
  },
  {
    name: "nested scopes",
    cells: ["a", 0],
    threads: [
      [transaction(set(0, "b"), undone(set(0, "c"), set(1, 1)), kept(set(0, "d")), undone(kept(set(0, "f"))), get(1))],
      [atomicSet(1, "e")],
    ],
    bounds: [2, 1],
  },

  {
    name: "a deferred update",
    cells: zeros(2),
    threads: [[transaction(get(0), commute(1))], [transaction(increment(0), increment(1)), atomicSet(1, 9)]],
    bounds: [3, 1],
  },
  {
    name: "a deferred update in a long log",
    cells: zeros(10),
    threads: [[transaction(snapshot(9), commute(9))], [transaction(increment(0), increment(9))]],
    bounds: [2, 1],
  },

  {
    name: "cells that are read again",
    cells: [10, 20],
    threads: [[transaction(increment(0), get(0, 1), set(1, "a"), get(1, 0))], [transfer(1, 0)]],
    bounds: [2, 1],
  },

  {
    name: "numbers that are copied with no log",
    cells: [10, 20, 30],
    threads: [[numbers(3)], [transfer(0, 2), transfer(1, 0)]],
    bounds: [3, 1],
  },

  // ---- Fields behind a tag
  {
    name: "a row that is replaced under its reader",
    cells: [1, 10, 2, 20],
    threads: [[transaction(getTagged(2, 2), getTagged(0, 1))], [transaction(set(0, 3), set(1, 30)), transfer(1, 3)]],
    bounds: [3, 1],
  },
  {
    name: "rows that trade under their reader",
    cells: [1, 10, 2, 20],
    threads: [[transaction(getTagged(2, 2), getTagged(0, 1), getTagged(2, 2))], [transfer(1, 3)]],
    bounds: [3, 1],
  },
  {
    name: "a row that is deleted under its writer",
    cells: [1, 10, 2, "a"],
    threads: [
      [transaction(getTagged(0, 1), setTagged(0, 1, 11), setTagged(2, 2, 5), set(0, -1), setTagged(0, 1, 12))],
      [transaction(get(0, 1), set(0, 3), get(1), setTagged(0, 1, 13), set(2, null))],
    ],
    bounds: [2, 1],
  },

  // ---- Helping, and helpers that come late
  {
    name: "two helpers",
    cells: [10, 20],
    threads: [[transfer(0, 1)], [atomicGet(0), atomicGet(1)], [atomicGet(1), atomicSet(0, 10)]],
    bounds: [2, 1],
  },
  {
    name: "a helper outlived by later commits",
    cells: [10, 20],
    threads: [[transfer(0, 1), transfer(1, 0), transfer(0, 1)], [transaction(get(1, 0))]],
    bounds: [3, 1],
  },
  {
    name: "a helper outlived by the attempt numbers",
    cells: zeros(2),
    threads: [[wrapAttempts(), transfer(0, 1), wrapAttempts(), transfer(0, 1)], [atomicGet(0)]],
    bounds: [3, 1],
  },
  {
    name: "a helper outlived by the log's memory",
    cells: zeros(66),
    threads: [
      [transaction(get(...range(66)), add(3, 1), add(65, 1)), atomicSet(0, "a5600")],
      [atomicGet(65), atomicGet(3)],
    ],
    bounds: [2, 1],
  },
  {
    name: "priority",
    cells: [10, 20],
    threads: [[withPriority(get(0), increment(1))], [transfer(0, 1)]],
    bounds: [2, 1],
  },

  // ---- Blobs and cells that are freed and reused
  {
    name: "a blob reused under a reader",
    cells: ["a", "b"],
    threads: [[atomicSet(0, "c"), atomicSet(1, "d"), atomicSet(0, "e")], [transaction(get(0, 1, 0))]],
    bounds: [2, 1],
  },
  {
    name: "a blob reused by its own reader",
    cells: ["a", null],
    threads: [[transaction(get(0, 1), set(1, "b"), get(1, 0))], [atomicSet(0, null)]],
    bounds: [3, 1],
  },
  {
    name: "a blob's address comes back to its cell",
    cells: ["a"],
    threads: [[transaction(set(0, "x"))], [atomicSet(0, null), atomicSet(0, "b")]],
    bounds: [3, 1],
  },
  {
    name: "a copy of blobs",
    cells: ["a", "b", "c"],
    threads: [[transaction(copy(0, 1, 2), set(2, null))], [atomicSet(1, "d"), atomicGet(0)]],
    bounds: [2, 1],
  },
  {
    name: "a blob freed from the cell that it was shifted to",
    cells: ["a", "b"],
    threads: [[transaction(shift(0, 1))], [transaction(get(1))], [atomicSet(0, null), atomicSet(0, "c")]],
    bounds: [2, 1],
  },
  {
    name: "shifts there and back",
    cells: ["a", object(1), "c"],
    empty: "z",
    threads: [
      [transaction(shift(0, 2), set(2, "d"), undone(shift(0, 2)), shift(2, 0), copy(0, 1, 1))],
      [atomicGet(1), atomicSet(2, "e")],
    ],
    bounds: [2, 1],
  },
  {
    name: "an object replaced while in use",
    cells: [object(1)],
    threads: [
      [transaction(inside(0, increment))],
      [atomicSet(0, null), atomicSet(0, "a40"), transaction(set(0, object(1)))],
    ],
    bounds: [2, 1],
  },
  {
    name: "a helper in an object that its owner frees",
    cells: [boxedObject("a")],
    threads: [
      [transaction(inside(0, (cell) => set(cell, "b"))), transaction(set(0, boxedObject("c")))],
      [transaction(inside(0, get))],
    ],
    bounds: [2, 1],
  },
  {
    name: "a handle that goes stale",
    cells: [object(1)],
    threads: [[atomicSet(0, null), transaction(set(0, object(2)))], [attachFirstObject()]],
    bounds: [3, 1],
  },

  // ---- The allocator
  {
    name: "a slab that empties and fills",
    cells: [null, null],
    threads: [
      [atomicSet(0, "a8000"), atomicSet(0, null)],
      [atomicSet(1, "b8000"), atomicSet(1, "c8000"), atomicSet(1, null)],
    ],
    bounds: [2, 1],
  },
  {
    name: "pages that change hands",
    cells: ["a20000", null],
    pages: 12,
    threads: [
      [atomicSet(0, null), atomicSet(0, "b100")],
      [atomicSet(1, "c20000"), atomicSet(1, "d9000")],
    ],
    bounds: [2, 1],
  },
  {
    name: "runs of pages across two words of the map",
    cells: ["a950000", null, null],
    pages: 72,
    threads: [[atomicSet(1, "b60000")], [atomicSet(2, "c60000")]],
    bounds: [2, 1],
  },
  {
    name: "a slab of several pages",
    cells: ["a24000", null],
    pages: 256,
    threads: [
      [atomicSet(0, null), atomicSet(0, "b70000")],
      [atomicSet(1, "c24000"), atomicSet(1, null)],
    ],
    bounds: [2, 1],
  },
  {
    name: "a heap with room for one",
    cells: [null, null],
    pages: 4,
    threads: [[transaction(set(0, "a9000"))], [transaction(set(1, 1), set(1, "b9000"))]],
    bounds: [3, 1],
  },

  // ---- Sleeping and waking
  {
    name: "a sleeper and a commit",
    cells: zeros(2),
    threads: [[transaction(awaitAny(0, 1))], [transaction(set(1, 1))]],
    bounds: [3, 2],
  },
  {
    name: "two sleepers and single steps",
    cells: zeros(2),
    threads: [[transaction(awaitAny(0))], [transaction(awaitAny(0, 1))], [atomicSet(0, 0), atomicSet(0, 1)]],
    bounds: [2, 1],
  },
  {
    name: "a relay",
    cells: zeros(2),
    threads: [
      [transaction(set(0, 1)), transaction(awaitAny(1), set(1, 0))],
      [transaction(awaitAny(0), set(0, 0), set(1, 1))],
    ],
    bounds: [3, 1],
  },

  ...RING_SCENARIOS,
  ...SNAPSHOT_SCENARIOS,
  ...KEY_SCENARIOS,

  // ---- Thread records
  {
    name: "a dead thread's record is reused",
    cells: [10, 20],
    threads: [[transfer(0, 1)], [atomicGet(1)], [transfer(1, 0)]],
    newcomers: 1,
    bounds: [2, 1],
  },
  {
    name: "a thread leaves as another joins",
    cells: ["a", 0],
    threads: [[transaction(set(0, "b"), set(1, 1)), leave()], [transaction(get(0), add(1, 1))]],
    newcomers: 1,
    bounds: [2, 1],
  },
  {
    name: "a thread leaves under its helper",
    cells: [10, 20],
    threads: [[transfer(0, 1), leave()], [atomicGet(1)], [transfer(1, 0)]],
    newcomers: 1,
    bounds: [2, 1],
  },
  {
    name: "two threads join at once",
    cells: [0],
    threads: [[atomicSet(0, 1)], [atomicSet(0, 2)]],
    newcomers: 2,
    bounds: [2, 1],
  },
  {
    name: "the reaper dies too",
    cells: ["a", object("b")],
    threads: [[transaction(set(0, "c"), undone(set(0, "d")), set(1, "e"))], [atomicGet(0)]],
    bounds: [2, 1, 0],
  },
];

export function scenarioNamed(name) {
  const scenario = SCENARIOS.find((scenario) => scenario.name === name);
  if (scenario === undefined) throw new Error(`No scenario is named "${name}"`);
  return scenario;
}
