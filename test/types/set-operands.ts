// Compiled, never run. Each `same` and each expected error is a check.

import { type SetLike, TransactionalMap, TransactionalSet } from "@worker-stm/arrays";
import { same } from "./same.js";

const letters = new TransactionalSet(["a"]);
declare const iterator: Iterator<string>;

same<Set<string>>()(letters.union({ keys: () => ["b"] }));
same<Set<string>>()(letters.union({ size: 1, has: () => true, keys: () => iterator }));
letters.isSubsetOf(new Set(["b"]));
letters.isSubsetOf(new TransactionalMap<string, number>());
// @ts-expect-error: an array's keys are numbers
letters.union(["b"]);

export const membersOf = (set: SetLike<string>): string[] => [...set.keys()];

export class Letters extends TransactionalSet<string> {
  override union(other: SetLike<string>): Set<string> {
    return super.union(other);
  }
}
