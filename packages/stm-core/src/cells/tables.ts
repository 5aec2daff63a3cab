// The way from a hash collection's root to a table and a slot, in a transaction. `HashProbe` describes the cells.

import { DIRECTORY_SHIFT, DIRECTORY_TABLES, PROBE_FAILED, PROBE_FULL, PROBE_STALE } from "../../kernel/abi.js";
import type { Hold } from "../lifetime/Hold.js";
import { FOR_TRANSACTION } from "../scope/Holding.js";
import { attempt } from "../transaction/attempt.js";
import type { Matcher } from "../values/equality.js";
import { cellAt } from "./addresses.js";
import { Purpose } from "./found.js";
import { joins, read } from "./logged.js";
import { readPart } from "./parts.js";

// The root's cells.
const DIRECTORY = 0;
export const ONLY_TABLE = 1;
const ONLY_COUNT = 2;

export function maskOf(table: Hold, slotCells: number): number {
  const mask = (1 << (30 - Math.clz32(table.length))) - 1;
  if ((mask + 1) * slotCells !== table.length) throw new TypeError("A table must have a power of two of slots");
  return mask;
}

/** The table that the hash led to when the way was last read. */
export function knownTable(root: Hold, hash: number): Hold | undefined {
  const directory = root.knownPart(DIRECTORY);
  return directory === undefined ? root.knownPart(ONLY_TABLE) : directory.knownPart(hash >>> DIRECTORY_SHIFT);
}

export function readTable(root: Hold, hash: number): Hold | undefined {
  readPart(root, DIRECTORY);
  const directory = root.knownPart(DIRECTORY);
  if (directory === undefined) readPart(root, ONLY_TABLE);
  else readPart(directory, hash >>> DIRECTORY_SHIFT);
  return knownTable(root, hash);
}

/** The kernel logs the way to the table too, and says if that has changed. */
export function probe(root: Hold, table: Hold, slotCells: number, hash: number, number: number, bytes: number): number {
  const directory = root.knownPart(DIRECTORY);
  if (root.disposed || table.disposed || directory?.disposed) return PROBE_STALE;
  joins(root, 0, 0);
  const mask = maskOf(table, slotCells);
  const slot = root.kernel.probe(
    root.start,
    directory?.address ?? 0,
    table.address,
    mask,
    slotCells,
    hash,
    number,
    bytes,
  );
  if (slot === PROBE_FAILED) attempt.fail(root.kernel.foundKind());
  if (slot === PROBE_STALE) return slot;
  directory?.renew(FOR_TRANSACTION);
  table.renew(FOR_TRANSACTION);
  return slot;
}

/** The kernel's probe, for a key that must be decoded to be compared. */
export function probeByValue(table: Hold, slotCells: number, hash: number, isKey: Matcher): number {
  const mask = maskOf(table, slotCells);
  for (let step = 0; step <= mask; step++) {
    const slot = (hash + step) & mask;
    const stored = read(table, cellAt(table, slot * slotCells), Purpose.Use);
    if (stored === null) return ~slot;
    if (stored === hash && isKey(read(table, cellAt(table, slot * slotCells + 1), Purpose.Compare))) return slot;
  }
  return PROBE_FULL;
}

/** The cell that counts the keys of `knownTable`. */
export function counterOf(root: Hold, hash: number): number {
  const directory = root.knownPart(DIRECTORY);
  const cell =
    directory === undefined
      ? cellAt(root, ONLY_COUNT)
      : cellAt(directory, DIRECTORY_TABLES + (hash >>> DIRECTORY_SHIFT));
  joins(root, cell, 1);
  return cell;
}
