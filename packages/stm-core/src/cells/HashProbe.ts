import { CONFLICT, DIRECTORY_SHIFT, DIRECTORY_TABLES, NO_KEY, PROBE_FAILED, PROBE_FULL } from "../../kernel/abi.js";
import { checkInteger } from "../checks.js";
import { Hold } from "../lifetime/Hold.js";
import { FOR_CALLER } from "../scope/Holding.js";
import { attempt } from "../transaction/attempt.js";
import { type Matcher, equalTo, hashValue, isPrimitive } from "../values/equality.js";
import type { Cells } from "./Cells.js";
import { cellAt } from "./addresses.js";
import { LOST, Purpose, foundValue } from "./found.js";
import { copied, hashText } from "./keys.js";
import { read } from "./logged.js";
import { stage } from "./stage.js";
import { heldPart } from "./parts.js";

const DIRECTORY = 0;
const ONLY_TABLE = 1;
/** A value is encoded before its key is looked for, so a long one would be encoded twice for a new key. */
const LONGEST_TEXT_REPLACED = 256;

function partOf(owner: Hold, index: number): Hold | undefined {
  return heldPart(owner, index) ?? takePart(owner, index);
}

function takePart(owner: Hold, index: number): Hold | undefined {
  const part = Hold.of(read(owner, cellAt(owner, index), Purpose.Use));
  owner.keepPart(index, part);
  return part;
}

/** The kernel's probe, for a key that must be decoded to be compared. */
function probeByValue(table: Hold, mask: number, slotCells: number, hash: number, isKey: Matcher): number {
  for (let step = 0; step <= mask; step++) {
    const slot = (hash + step) & mask;
    const stored = read(table, cellAt(table, slot * slotCells), Purpose.Use);
    if (stored === null) return ~slot;
    if (stored === hash && isKey(read(table, cellAt(table, slot * slotCells + 1), Purpose.Compare))) return slot;
  }
  return PROBE_FULL;
}

/**
 * Finds keys in linear-probing tables. A table is an object with a power of two of slots. A slot's cells are a hash and
 * a key, both null if it is free, and perhaps a value. Numbers and text are compared in the heap, with nothing decoded.
 */
export class HashProbe<Table = unknown> {
  /** How many tables a directory has. */
  static readonly TABLES: number = DIRECTORY_TABLES;
  /** From `lookUp`: there is no such key. */
  static readonly ABSENT: unique symbol = Symbol("absent");
  /** From `lookUp`: only a transaction can say. */
  static readonly UNSURE: unique symbol = Symbol("unsure");

  /** The hash of the key that `find` last looked for. It has 30 bits, so that it stays a small integer. */
  hash = 0;
  /** The table that it looked in. */
  table: Table | null = null;
  private readonly hold: Hold;

  /**
   * Cell 0 of `root` is null while cell 1 has the only table, or null. Otherwise it has a directory: an object whose
   * first cells each have a table or null. All of these are parts. Every thread must use the same `seed`.
   */
  constructor(
    root: Cells,
    private readonly slotCells: 2 | 3,
    private readonly seed: number,
  ) {
    checkInteger("slotCells", slotCells, 2, 3);
    checkInteger("seed", seed, -(2 ** 31), 2 ** 31 - 1);
    checkInteger("The root's length", root.length, ONLY_TABLE + 1, 2 ** 32);
    this.hold = root.hold;
  }

  /** Which of a directory's tables a hash belongs in. */
  static tableOf(hash: number): number {
    return hash >>> DIRECTORY_SHIFT;
  }

  /** In a transaction: the key's slot, or the complement of a free one for it. Undefined if its table is full or null. */
  find(key: unknown): number | undefined {
    const { hold, slotCells } = this;
    if (!attempt.running) attempt.require("find");
    const isText = typeof key === "string";
    // Any other key's getters may run, and may use this probe.
    const hash = (isText ? hashText(hold.heap, key, this.seed) : hashValue(key, this.seed)) >>> 2;
    const bytes = isText ? copied.bytes : 0;
    const isKey = bytes !== 0 || typeof key === "number" ? undefined : equalTo(key);
    const directory = partOf(hold, DIRECTORY);
    const table = directory === undefined ? partOf(hold, ONLY_TABLE) : partOf(directory, hash >>> DIRECTORY_SHIFT);
    let slot = PROBE_FULL;
    if (table !== undefined) {
      const mask = (1 << (30 - Math.clz32(table.reach))) - 1;
      if ((mask + 1) * slotCells !== table.reach) throw new TypeError("A table must have a power of two of slots");
      slot =
        isKey === undefined
          ? hold.kernel.probe(table.start, mask, slotCells, hash, isText ? 0 : (key as number), bytes)
          : probeByValue(table, mask, slotCells, hash, isKey);
      if (slot === PROBE_FAILED) attempt.fail(hold.kernel.foundKind());
    }
    this.hash = hash;
    this.table = table === undefined ? null : (table.wrapper as Table);
    return slot === PROBE_FULL ? undefined : slot;
  }

  /**
   * What is in the last cell of the key's slot, or without `wantsValue` just true. It takes no transaction and holds no
   * table, but is unsure inside a transaction, for a key other than a number or short text, and in a race.
   */
  lookUp(key: unknown, wantsValue: boolean): unknown {
    const { hold } = this;
    const hash = this.prepare(key);
    if (hash < 0) return HashProbe.UNSURE;
    const number = hold.kernel.lookUp(
      hold.start,
      this.slotCells,
      hash,
      typeof key === "number" ? key : 0,
      copied.bytes,
    );
    if (number !== number) return foundByLookUp(hold, wantsValue);
    return wantsValue ? number : true;
  }

  /**
   * Stores a primitive as the key's value, in one step. False, with nothing changed, for any other value or long
   * text, for a key that is not there, and wherever `lookUp` is unsure.
   */
  replace(key: unknown, value: unknown): boolean {
    const { heap, kernel, start } = this.hold;
    if (this.slotCells === 2 || !isPrimitive(value)) return false;
    const hash = typeof value === "string" && value.length > LONGEST_TEXT_REPLACED ? -1 : this.prepare(key);
    if (hash < 0) return false;
    stage(heap, value);
    return kernel.replaceByKey(start, this.slotCells, hash, typeof key === "number" ? key : 0, copied.bytes) === 1;
  }

  /** The hash, with the key ready for the kernel. -1 if it takes a transaction. */
  private prepare(key: unknown): number {
    const { hold } = this;
    if (attempt.running || hold.disposed) return -1;
    if (typeof key === "string") {
      const hash = hashText(hold.heap, key, this.seed) >>> 2;
      return copied.bytes === 0 ? -1 : hash;
    }
    copied.bytes = 0;
    return typeof key === "number" ? hashValue(key, this.seed) >>> 2 : -1;
  }
}

function foundByLookUp({ heap, kernel }: Hold, wantsValue: boolean): unknown {
  const kind = kernel.foundKind();
  if (kind === NO_KEY) return HashProbe.ABSENT;
  const value = kind === CONFLICT ? LOST : !wantsValue || foundValue(heap, Purpose.Use, FOR_CALLER);
  return value === LOST ? HashProbe.UNSURE : value;
}
