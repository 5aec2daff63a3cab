import library from "sorted-btree";
import { contenderFor } from "../tasks/sorted.js";

const BTree = library.default;

/** A B+ tree that one thread keeps to itself, with the quickest comparison that there is for numbers. */
export const sorted = contenderFor({
  create: () => new BTree<number, number>(undefined, (a, b) => a - b),
  range: (map, low, high) => map.getRange(low, high),
});
