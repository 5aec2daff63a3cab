// Dropping the holds whose wrappers are garbage, and making the collector look for those in time. It cannot see
// shared bytes, so left alone it would let a few small wrappers pin the whole heap.

import type { Heap } from "../heap/Heap.js";
import { attempt } from "../transaction/attempt.js";
import { observers } from "../transaction/run.js";
import { canCollect, collectGarbage, forgetRecentWeakTargets } from "./engine.js";

const MEBIBYTE = 2 ** 20;
/** The heap may grow by this much, or else double, before a collection is forced. Never by over half its room. */
const LEAST_ALLOWANCE = 192 * MEBIBYTE;
/** Each step of this size asks the engine for a collection of its own, which pauses less. */
const BALLAST_STEP = 64 * MEBIBYTE;
/** More than V8 lets buffers grow between collections. It is never touched, so it takes only addresses. */
const BALLAST_BYTES = 65 * MEBIBYTE;
const MOST_BALLAST = 6;
/** Collections that keep freeing little take a falling share of the time, down to one part in this many. */
const LONGEST_REST = 64;

export interface Collectable {
  readonly wrapper: object | undefined;
  drop(): void;
  release(): void;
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

/** Stands for any piece of garbage: when it is dropped, so are the holds that the same collection found. */
const sentinel = {
  drop(): void {
    ballast = [];
    for (const heap of floors.keys()) floors.set(heap, Infinity);
  },
};

/** Forces collections for one reason, and rests after each that was not worth its pause. */
class Collector {
  #restFactor = 1;
  #restUntil = 0;

  /** Says whether it freed at least `worthwhile` bytes. No log may be open. */
  collect(worthwhile: number): boolean {
    const start = performance.now();
    if (!canCollect || watched.size === 0 || start < this.#restUntil) return false;
    const bytesUsed = (): number => [...floors.keys()].reduce((sum, heap) => sum + heap.kernel.bytesUsed(), 0);
    collectGarbage();
    const before = bytesUsed();
    // The registry would wait for the event loop.
    for (const hold of watched) {
      if (hold.wrapper !== undefined) continue;
      hold.drop();
      hold.release();
    }
    const paid = before - bytesUsed() >= worthwhile;
    ballast = [];
    for (const heap of floors.keys()) floors.set(heap, heap.kernel.bytesInPages());
    const now = performance.now();
    this.#restUntil = paid ? 0 : now + (now - start) * (this.#restFactor - 1);
    this.#restFactor = paid ? 1 : Math.min(this.#restFactor * 4, LONGEST_REST);
    return paid;
  }
}

const forGrowth = new Collector();
const forFailure = new Collector();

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
  const growth = used - floor;
  const allowance = Math.min(Math.max(LEAST_ALLOWANCE, floor), (heap.kernel.heapSize() - floor) / 2);
  if (growth >= allowance && canCollect) {
    forgetRecentWeakTargets();
    forGrowth.collect(allowance / 8);
    return;
  }
  // Where no collection can be forced, the engine's own must come in time however small the heap.
  const step = Math.max(allowance / 3, canCollect ? BALLAST_STEP : 0);
  if (ballast.length < Math.min(Math.floor(growth / step), MOST_BALLAST)) addBallast();
}

/** For an allocation that has failed. True if it is worth trying again. A transaction is rerun instead. */
export function relieveFullHeap(): boolean {
  return !attempt.running && forFailure.collect(1);
}

observers.heapFull = () => forFailure.collect(1);
