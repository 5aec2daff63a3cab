// Dropping the holds whose wrappers are garbage, and making the collector look for those in time. It cannot see
// shared bytes, so left alone it would let a few small wrappers pin the whole heap.

import type { Heap } from "../heap/Heap.js";
import { attempt } from "../transaction/attempt.js";
import { observers } from "../transaction/run.js";
import { collectGarbage, forgetRecentWeakTargets } from "./engine.js";

const MEBIBYTE = 2 ** 20;
/** The heap may grow by this much, or else double, before a collection is forced. Never by over half its room. */
const LEAST_ALLOWANCE = 192 * MEBIBYTE;
/** Each such share of the allowance asks the collector for a collection of its own, which pauses less. */
const BALLAST_SHARE = 1 / 3;
/** More than V8 lets buffers grow between collections. It is never touched, so it takes only addresses. */
const BALLAST_BYTES = 65 * MEBIBYTE;
/** Collections that keep finding nothing take a falling share of the time, down to one part in this many. */
const LONGEST_REST = 64;

export interface Collectable {
  readonly wrapper: object | undefined;
  drop(): void;
}

const watched = new Set<Collectable>();
const registry = new FinalizationRegistry<Pick<Collectable, "drop">>((collected) => collected.drop());

/** Drops `hold` once `wrapper` has been collected. */
export function watchForCollection(wrapper: object, hold: Collectable): void {
  watched.add(hold);
  registry.register(wrapper, hold, hold);
}

export function unwatch(hold: Collectable): void {
  watched.delete(hold);
  registry.unregister(hold);
}

/** The least that each heap has had in use since the last collection. */
const floors = new Map<Heap, number>();
let ballast: ArrayBuffer[] = [];
let restFactor = 1;
let restUntil = 0;

/** Stands for any piece of garbage: when it is dropped, so are the holds that the same collection found. */
const sentinel = {
  drop(): void {
    ballast = [];
    for (const heap of floors.keys()) floors.set(heap, Infinity);
  },
};

/** Collects at once, and says whether that dropped a hold. The registry would wait for the event loop. */
function collectNow(): boolean {
  const start = performance.now();
  if (watched.size === 0 || start < restUntil || !collectGarbage()) return false;
  const garbage = [...watched].filter((hold) => hold.wrapper === undefined);
  for (const hold of garbage) hold.drop();
  ballast = [];
  for (const heap of floors.keys()) floors.set(heap, heap.kernel.bytesInPages());
  const now = performance.now();
  restUntil = garbage.length > 0 ? 0 : now + (now - start) * (restFactor - 1);
  restFactor = garbage.length > 0 ? 1 : Math.min(restFactor * 2, LONGEST_REST);
  return garbage.length > 0;
}

function addBallast(): void {
  if (ballast.length === 0) registry.register({}, sentinel);
  try {
    ballast.push(new ArrayBuffer(BALLAST_BYTES));
  } catch {
    // An engine collects before it refuses, which is all that was wanted.
  }
}

/**
 * Call between jobs, after watching holds in `heap`. It goes by the whole heap's growth, as what a wrapper
 * keeps alive is unknown, and may have been made by another thread.
 */
export function feelHeap(heap: Heap): void {
  const used = heap.kernel.bytesInPages();
  const floor = Math.min(floors.get(heap) ?? 0, used);
  floors.set(heap, floor);
  const allowance = Math.min(Math.max(LEAST_ALLOWANCE, floor), (heap.kernel.heapSize() - floor) / 2);
  const spent = (used - floor) / allowance;
  if (spent >= 1) {
    forgetRecentWeakTargets();
    collectNow();
  }
  if (floors.get(heap) === floor && Math.min(spent, 2) >= (ballast.length + 1) * BALLAST_SHARE) addBallast();
}

/** For an allocation that has failed. True if it is worth trying again. A transaction is rerun instead. */
export function relieveFullHeap(): boolean {
  return !attempt.running && collectNow();
}

observers.heapFull = collectNow;
