// From indices to the addresses of cells, with the errors for bad ones.

import { CELL_BYTES } from "../../kernel/abi.js";
import { checkInteger } from "../checks.js";
import type { Hold } from "../lifetime/Hold.js";

export function lengthOf(hold: Hold): number {
  hold.assertUsable();
  return hold.length;
}

export function isInReach(hold: Hold, index: number): boolean {
  return typeof index === "number" && index >>> 0 === index && index < hold.reach;
}

export function cellAt(hold: Hold, index: number): number {
  if (!isInReach(hold, index)) checkInteger("index", index, 0, lengthOf(hold) - 1);
  return hold.start + index * CELL_BYTES;
}

export function rangeAt(hold: Hold, index: number, count: number): number {
  if (count === 1 && isInReach(hold, index)) return hold.start + index * CELL_BYTES;
  checkInteger("count", count, 0, lengthOf(hold));
  checkInteger("index", index, 0, hold.length - count);
  return hold.start + index * CELL_BYTES;
}
