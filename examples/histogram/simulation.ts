import type { AtomicIntegerArray, DoubleAccumulator, DoubleAdder, Gather } from "worker-stm";

export const BATCHES = 200;
export const WALKS_PER_BATCH = 2000;
export const STEPS = 12;
/** Half a unit wide each, from -6 to 6. */
export const BINS = 24;

/** What the workers share. */
export interface Simulation {
  /** Its one element is the next batch to run. */
  tickets: AtomicIntegerArray;
  histogram: AtomicIntegerArray;
  sumOfSquares: DoubleAdder;
  farthest: DoubleAccumulator;
  /** How many batches each worker ran. */
  reports: Gather<number>;
}

/** Numbers from 0 up to 1. They are multiples of 2^-16, so sums of them and of their squares are exact. */
function randomSource(seed: number): () => number {
  let bits = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    return (bits >>> 16) / 2 ** 16;
  };
}

/** Where a batch's random walks end. The batch's number is its seed, so it does not matter who runs it. */
export function* walk(batch: number): Generator<number> {
  const random = randomSource(batch);
  for (let walks = 0; walks < WALKS_PER_BATCH; walks++) {
    let position = 0;
    for (let step = 0; step < STEPS; step++) position += random() - 0.5;
    yield position;
  }
}

export const binOf = (position: number): number => Math.floor(position * 2) + BINS / 2;
export const startOf = (bin: number): number => (bin - BINS / 2) / 2;
