// Threads that work until they are terminated. `signals` tells their parent how far they got.

import { isMainThread } from "node:worker_threads";
import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { atomically, atomicallyAsync, check } from "@worker-stm/core";
import { moveToken, parcel, shelve, shelveArray, transfer, turnWheel } from "../economy.js";
import { pause, randomSource } from "../helpers.js";
import { ring } from "./survivors.js";

export const [READY, ACKNOWLEDGED, INSIDE, SIGNALS] = [0, 1, 2, 3];

/** The calls that leave no trace in a thread's record, by their number in `signals[INSIDE]`. */
export const CALLS = [null, "allocating a small value", "allocating a large value", "allocating an object", "sleeping"];

const LARGEST_SMALL_VALUE = 8192 - 16;
let report = new Int32Array(SIGNALS);

/** Keeps the call's number in the report for just as long as `call` runs. */
function reporting(call, numberOf) {
  return (...parameters) => {
    report[INSIDE] = numberOf(...parameters);
    const result = call(...parameters);
    report[INSIDE] = 0;
    return result;
  };
}

/** Must come before the thread joins the heap. */
function reportCalls() {
  const { Instance } = WebAssembly;
  WebAssembly.Instance = function (...parameters) {
    const { exports } = new Instance(...parameters);
    const stageBlob = reporting(exports.stageBlob, (bytes) => (bytes <= LARGEST_SMALL_VALUE ? 1 : 2));
    return { exports: { ...exports, stageBlob, createObject: reporting(exports.createObject, () => 3) } };
  };
  // A wait for cells is in the heap. A pause between attempts has a word of its own.
  Atomics.wait = reporting(Atomics.wait, (words) => (words.buffer.byteLength > 4 ? 4 : 0));
}

if (!isMainThread) reportCalls();

function ready() {
  Atomics.store(report, READY, 1);
  Atomics.notify(report, READY);
}

/** Repeats a transaction for ever, and counts its commits both in a cell and outside the heap. */
function repeat(body, warmUp = 20) {
  return ({ receipts, lane, seed, signals, ...objects }) => {
    report = signals;
    const random = randomSource(seed);
    for (let count = 1; ; count++) {
      atomically(() => (body(objects, random), receipts.set(lane, count)));
      Atomics.store(signals, ACKNOWLEDGED, count);
      if (count === warmUp) ready();
    }
  };
}

/** Repeats a step that is no transaction, and so spends most of its time in the allocator. */
function store(makeValues) {
  return ({ scratch, lane, seed, signals }) => {
    report = signals;
    const values = makeValues(randomSource(seed));
    for (let count = 1; ; count++) {
      // A compare-and-set that fails still allocates its value and frees it.
      for (const value of values) scratch.atomicCompareAndSet(lane, count % 64 === 0 ? 0 : 1, value);
      scratch.set(lane, 0);
      if (count === 3000) ready();
    }
  };
}

export const transfers = repeat(({ economy }, random) => transfer(economy, random, 2 << random(6)));
export const turns = repeat(({ economy }) => turnWheel(economy), 300);
export const tokens = repeat(({ economy }, random) => moveToken(economy, random));
export const parcels = repeat(({ economy }, random) => shelve(economy, random, parcel(random(2 << random(18)))));
export const arrays = repeat(({ economy }, random) => shelveArray(economy, random, 1 + random(2 << random(12))));
export const bells = repeat(({ bell }) => ring(bell));
export const smallValues = store((random) => [parcel(random(4)), parcel(random(4)), parcel(random(20))]);
export const largeValues = store((random) => [parcel(8200), parcel(8200 + random(20_000))]);

export const longLogs = repeat(({ wide }, random) => {
  // The cells are nearly all alike, so this logs them and writes few.
  wide.shiftLeft(1, 64 << random(7));
  wide.update(0, (count) => count + 1);
}, 50);

export const emptyArrays = repeat((_, random) => new TransactionalReferenceArray(random(4000), 0).dispose(), 300);

export async function sleep({ never, seed, signals }) {
  report = signals;
  const body = () => (ready(), check(never.get()));
  await (seed % 4 === 0 ? atomicallyAsync : atomically)(body);
}

/** Loses until it has priority, then until the term is as long as the seed says, and keeps it. */
export function hog({ clock, economy, seed, signals }) {
  report = signals;
  const random = randomSource(seed);
  let losses = random(16) === 0 ? 8 : 3 + random(3);
  atomically(() => {
    const ticks = clock.get();
    // The term can run out during the transfer, and then the next attempt must be the last instead.
    if (losses-- <= 0) for (transfer(economy, random, 64), ready(); ;);
    while (clock.atomicGet() === ticks) pause(1);
    clock.set(ticks + 1);
  });
}

/** Ends by itself, with objects still held, and every other time in the middle of a transaction. */
export function leave({ economy, seed }) {
  const random = randomSource(seed);
  atomically(() => shelveArray(economy, random, 1 + random(100)));
  economy.shelves.toArray();
  if (random(2)) atomically(() => (economy.accounts.set(0, { balance: 1e9 }), process.exit()));
}
