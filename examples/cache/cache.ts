// A cache that a pool of workers shares, with expiry and a bound on its size.
//
// Eviction is CLOCK. Each entry has a place on a ring, and a read marks that place unless it is marked already. So
// nearly every read writes nothing. The marks are only hints, and are kept outside transactions.

import {
  AtomicByteArray,
  AtomicIntegerArray,
  TransactionalMap,
  TransactionalReferenceArray,
  atomically,
} from "worker-stm";

interface Entry<Value> {
  value: Value;
  expires: number;
  place: number;
}

export interface Cache<Value> {
  entries: TransactionalMap<string, Entry<Value>>;
  /** The key at each place. */
  ring: TransactionalReferenceArray<string | null>;
  marks: AtomicByteArray;
  hand: AtomicIntegerArray;
}

export function createCache<Value>(capacity: number): Cache<Value> {
  return {
    entries: new TransactionalMap(),
    ring: new TransactionalReferenceArray(capacity),
    marks: new AtomicByteArray(capacity),
    hand: new AtomicIntegerArray(1),
  };
}

export function read<Value>({ entries, marks }: Cache<Value>, key: string, now: number): Value | undefined {
  const entry = entries.get(key);
  if (entry === undefined || entry.expires <= now) return undefined;
  if (marks.get(entry.place) === 0) marks.set(entry.place, 1);
  return entry.value;
}

/** The next place that has not been read since the hand last passed it. */
function unusedPlace<Value>({ marks, hand }: Cache<Value>): number {
  for (;;) {
    const place = (hand.getAndAdd(0, 1) >>> 0) % marks.length;
    if (marks.getAndSet(place, 0) === 0) return place;
  }
}

/** An eviction and its insertion are one step, so the bound holds even if a worker is terminated between them. */
export function write<Value>(cache: Cache<Value>, key: string, value: Value, expires: number): void {
  const { entries, ring } = cache;
  atomically(() => {
    let place = entries.get(key)?.place;
    if (place === undefined) {
      // A rerun only moves the hand a little further.
      place = unusedPlace(cache);
      const evicted = ring.set(place, key);
      if (evicted !== null) entries.delete(evicted);
    }
    entries.set(key, { value, expires, place });
  });
}
