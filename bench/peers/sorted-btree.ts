import library from "sorted-btree";
import { contenderFor } from "../tasks/sorted.js";

/** With the quickest comparison that there is for numbers. */
export function numberTree(): library.default<number, number> {
  return new library.default(undefined, (a, b) => a - b);
}

/** A B+ tree that one thread keeps to itself. */
export const sorted = contenderFor({
  create: numberTree,
  range: (map, low, high) => map.getRange(low, high),
});
