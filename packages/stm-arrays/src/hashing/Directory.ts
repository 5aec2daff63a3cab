// Keys are spread over segments that grow and shrink on their own, so a resize is a small transaction that few others
// notice. Each has its own count, which writers seldom read. A small collection has one, and no directory.

import { type Cells, HashProbe, SharedObject, registerSharedClass } from "@worker-stm/core";
import type { Segment } from "./Segment.js";

export const SHARDS = HashProbe.TABLES;

/** A segment's cell and its count's, in a directory or in the collection itself. */
export class Shard {
  constructor(
    readonly cells: Cells,
    readonly segmentCell: number,
    readonly countCell: number,
  ) {}

  get segment(): Segment | null {
    return this.cells.part(this.segmentCell) as Segment | null;
  }

  set segment(segment: Segment | null) {
    this.cells.setPart(this.segmentCell, segment);
  }

  get count(): number {
    return this.cells.get(this.countCell) as number;
  }

  set count(count: number) {
    this.cells.put(this.countCell, count);
  }
}

/** The segments, and then their counts, so that a change of size disturbs no lookup's cache line. */
export class Directory extends SharedObject {
  /** No rollback undoes these first contents. */
  constructor(segments: readonly (Segment | null)[] = Array(SHARDS).fill(null), counts: readonly number[] = []) {
    super({ length: 2 * SHARDS, empty: 0, values: [...segments, ...counts] });
  }

  shard(number: number): Shard {
    return new Shard(this.cells, number, SHARDS + number);
  }

  get shards(): Shard[] {
    return Array.from({ length: SHARDS }, (_, number) => this.shard(number));
  }

  /** It starts after the given shard, so that those who ask about different ones read different cells. */
  isEmptyAfter(number: number): boolean {
    for (let step = 1; step < SHARDS; step++) if (this.shard((number + step) % SHARDS).segment !== null) return false;
    return true;
  }

  /** As the running transaction sees it. No rollback empties the copy. */
  copied(): Directory {
    const { shards } = this;
    const segments: (Segment | null)[] = [];
    try {
      for (const { segment } of shards) segments.push(segment?.copied() ?? null);
      return new Directory(
        segments,
        shards.map(({ count }) => count),
      );
    } finally {
      for (const segment of segments) segment?.dispose();
    }
  }

  protected override describeCell(index: number): string {
    return index >= SHARDS ? "size" : "capacity";
  }
}

registerSharedClass("worker-stm.Directory", Directory);
