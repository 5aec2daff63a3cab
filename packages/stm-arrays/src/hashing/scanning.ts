// Visiting a hashed collection's entries over many transactions, while its tables are resized.
//
// A key's rank is its hash with the bits reversed. A table picks a home slot by the low bits, so at any capacity the
// keys of one home are one interval of ranks. A scan goes through the ranks in order, and a rank never changes.

import { HashProbe, atomically } from "@worker-stm/core";
import { SHARDS } from "./Directory.js";
import type { Segment } from "./Segment.js";

const RANKS = 2 ** 32;
const HOMES_PER_STEP = 16;

type Read<T> = (segment: Segment, slot: number) => T;
type Visit = (segment: Segment, slot: number, hash: number) => void;

function reversed(word: number): number {
  let bits = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  bits = ((bits >>> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  bits = ((bits >>> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
  bits = ((bits >>> 8) & 0x00ff00ff) | ((bits & 0x00ff00ff) << 8);
  return ((bits >>> 16) | (bits << 16)) >>> 0;
}

/** Reads the entries whose ranks are `from..to`, all of one home. They lie between it and the next free slot. */
function readHome(segment: Segment, from: number, to: number, visit: Visit): void {
  const { capacity } = segment;
  for (let steps = 0, slot = reversed(from) & (capacity - 1); steps < capacity; steps++, slot = segment.next(slot)) {
    const hash = segment.hashAt(slot);
    if (hash === null) return;
    const rank = reversed(hash);
    if (rank >= from && rank < to) visit(segment, slot, hash);
  }
}

/** Reads a few homes from the rank `from`, and gives the rank that it reached. */
function step(segment: Segment | null, from: number, to: number, visit: Visit): number {
  if (segment === null) return to;
  const width = RANKS / segment.capacity;
  let reached = from;
  for (let homes = 0; homes < HOMES_PER_STEP && reached < to; homes++) {
    const end = Math.min(reached - (reached % width) + width, to);
    readHome(segment, reached, end, visit);
    reached = end;
  }
  return reached;
}

/** It starts anywhere and goes round once, so that the first few entries are a sample. */
export function* scan<T>(segmentOf: (shard: number) => Segment | null, read: Read<T>): Generator<T, undefined> {
  const firstShard = Math.floor(Math.random() * SHARDS);
  const firstRank = Math.floor(Math.random() * RANKS);
  for (let visited = 0; visited <= SHARDS; visited++) {
    const shard = (firstShard + visited) % SHARDS;
    const to = visited === SHARDS ? firstRank : RANKS;
    for (let from = visited === 0 ? firstRank : 0; from < to;) {
      let results: T[] = [];
      from = atomically(() => {
        results = [];
        return step(segmentOf(shard), from, to, (segment, slot, hash) => {
          // A small collection's one segment stands for every shard.
          if (HashProbe.tableOf(hash) === shard) results.push(read(segment, slot));
        });
      });
      yield* results;
    }
  }
}
