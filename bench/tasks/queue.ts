// The task of passing small records from one thread to another.

import assert from "node:assert/strict";
import type { Report } from "../harness/contract.js";

/** A small record. */
export interface Job {
  id: number;
  kind: string;
  weight: number;
}

const KINDS = ["resize", "encode", "upload", "notify"];

/** One end's place in the sequence of jobs. */
export class Jobs {
  /** How many jobs were made, or arrived whole and in order. */
  count = 0;

  make(): Job {
    const id = this.count++;
    return { id, kind: KINDS[id & 3], weight: id / 2 };
  }

  accept({ id, kind, weight }: Job): void {
    if (id === this.count && kind === KINDS[id & 3] && weight === id / 2) this.count++;
  }
}

/** Each end reports its `count`. */
export function checkDelivery(reports: Report<number>[]): void {
  for (const { operations, result } of reports) assert.equal(result, operations);
}
