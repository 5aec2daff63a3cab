import { CONFLICT, DIRECTORY_SHIFT, DIRECTORY_TABLES, NO_KEY, PROBE_FULL, PROBE_STALE } from "../../kernel/abi.js";
import { checkFunction, checkInteger } from "../checks.js";
import type { Hold } from "../lifetime/Hold.js";
import { FOR_CALLER } from "../scope/Holding.js";
import { PRIMED, attempt } from "../transaction/attempt.js";
import { atomicallyReplace } from "../transaction/inlining.js";
import { equalTo, hashValue, isPrimitive } from "../values/equality.js";
import type { Recipe } from "../values/recipes.js";
import type { Cells } from "./Cells.js";
import { EncodedValue } from "./EncodedValue.js";
import { NumberUpdate, type StoreResult, VALUE_SLOT_CELLS } from "./NumberUpdate.js";
import { cellAt } from "./addresses.js";
import { LOST, Purpose, foundValue } from "./found.js";
import { copied, hashText, hashTextAgain } from "./keys.js";
import { joins } from "./logged.js";
import { stage } from "./stage.js";
import { ONLY_TABLE, counterOf, knownTable, maskOf, probe, probeByValue, readTable } from "./tables.js";

/** A value is encoded before its key is looked for, so a long one would be encoded twice for a new key. */
const LONGEST_TEXT_REPLACED = 256;

// The kernel takes a key as a number, or as the length of the text that has just been hashed.
const numberIn = (key: unknown): number => (typeof key === "number" ? key : 0);
const bytesOf = (key: unknown): number => (typeof key === "string" ? copied.bytes : 0);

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
   * first cells each have a table or null. All of these are parts. Counts, if they are kept, follow the tables' cells.
   * Every thread must use the same `seed`.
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
    if (attempt.state !== hold.readyState) attempt.require("find");
    // Any other key's getters may run, and may use this probe.
    const hash = (typeof key === "string" ? hashTextAgain(hold.heap, key, this.seed) : hashValue(key, this.seed)) >>> 2;
    const bytes = bytesOf(key);
    let table = knownTable(hold, hash);
    let slot = PROBE_STALE;
    if (bytes !== 0 || typeof key === "number") {
      const number = numberIn(key);
      if (table !== undefined) slot = probe(hold, table, slotCells, hash, number, bytes);
      if (slot === PROBE_STALE) {
        table = readTable(hold, hash);
        slot = table === undefined ? PROBE_FULL : probe(hold, table, slotCells, hash, number, bytes);
        if (slot === PROBE_STALE) throw new TypeError("The root's first cell must have a directory or null");
      }
    } else {
      const isKey = equalTo(key);
      table = readTable(hold, hash);
      slot = table === undefined ? PROBE_FULL : probeByValue(table, slotCells, hash, isKey);
    }
    this.hash = hash;
    this.table = table === undefined ? null : (table.wrapper as Table);
    return slot === PROBE_FULL ? undefined : slot;
  }

  /**
   * After `find`, puts its key and a value in a free slot. If it `counts`, it adds one to the table's count. False,
   * with nothing changed, unless the key is a number or short text and the value is a primitive or encoded.
   */
  add(slot: number, key: unknown, value: unknown, counts: boolean): boolean {
    const { hold, slotCells } = this;
    const cell = cellAt(this.foundTable("add", slot), slot * slotCells);
    const counter = counts ? counterOf(hold, this.hash) : 0;
    if (attempt.hasDeferred()) joins(hold, cell, slotCells);
    if (typeof key === "string") hashTextAgain(hold.heap, key, this.seed);
    if (bytesOf(key) === 0 && typeof key !== "number") return false;
    // Its getters could move the slot.
    if (!isPrimitive(value) && !EncodedValue.is(value)) return false;
    stage(hold.heap, value);
    counted(hold, hold.kernel.fillSlot(cell, slotCells, counter, this.hash, numberIn(key), bytesOf(key)));
    return true;
  }

  /**
   * After `find`, frees a slot and moves later entries back. If it `counts`, it takes one from the table's count, and
   * returns that. Undefined, with nothing changed, while a `commute` is pending, as that is tied to its cell.
   */
  remove(slot: number, counts: boolean): number | undefined {
    const { hold, slotCells } = this;
    const table = this.foundTable("remove", slot);
    if (attempt.hasDeferred()) return undefined;
    const counter = counts ? counterOf(hold, this.hash) : 0;
    return counted(hold, hold.kernel.freeSlot(table.start, maskOf(table, slotCells), slotCells, counter, slot));
  }

  private foundTable(call: string, slot: number): Hold {
    const { hold } = this;
    attempt.require(call);
    const table = knownTable(hold, this.hash);
    if (table === undefined || table.wrapper !== this.table) throw new TypeError(`${call}() needs a table from find()`);
    table.assertUsable();
    checkInteger("slot", slot, 0, maskOf(table, this.slotCells));
    joins(hold, 0, 0);
    return table;
  }

  /**
   * What is in the last cell of the key's slot, or without `wantsValue` just true. It takes no transaction and holds no
   * table, but is unsure inside a transaction, for a key other than a number or short text, and in a race.
   */
  lookUp(key: unknown, wantsValue: boolean): unknown {
    const { hold } = this;
    const hash = this.prepare(key);
    if (hash < 0) return HashProbe.UNSURE;
    const number = hold.kernel.lookUp(hold.start, this.slotCells, hash, numberIn(key), bytesOf(key), 1);
    if (number !== number) return foundByLookUp(hold, wantsValue);
    return wantsValue ? number : true;
  }

  /**
   * Stores a primitive as the key's value, in one step. False, with nothing changed, for any other value or long
   * text, for a key that is not there, and wherever `lookUp` is unsure.
   */
  replace(key: unknown, value: unknown): boolean {
    const { heap, kernel, start } = this.hold;
    if (this.slotCells !== VALUE_SLOT_CELLS || !isPrimitive(value)) return false;
    const hash = typeof value === "string" && value.length > LONGEST_TEXT_REPLACED ? -1 : this.prepare(key);
    if (hash < 0) return false;
    stage(heap, value);
    return kernel.replaceByKey(start, this.slotCells, hash, numberIn(key), bytesOf(key)) === 1;
  }

  /**
   * Applies a recipe to the key's number, in a transaction of its own, and returns the result. If the recipe does more
   * than compute a number, or the cell has changed, then it returns what `store` does, which must write the result.
   * It is unsure, with nothing changed, wherever `lookUp` is and for any other value. After a conflict, the recipe gets
   * whatever the key then has.
   */
  update(key: unknown, recipe: Recipe<unknown>, store: StoreResult<this>): unknown {
    const { hold, slotCells } = this;
    checkFunction("recipe", recipe);
    const hash = slotCells === VALUE_SLOT_CELLS && attempt.state === PRIMED ? this.prepare(key) : -1;
    const number = hash < 0 ? NaN : hold.kernel.lookUp(hold.start, slotCells, hash, numberIn(key), bytesOf(key), 0);
    if (number !== number) return HashProbe.UNSURE;
    return atomicallyReplace(new NumberUpdate(this, hold, key, number, recipe, store));
  }

  /** The hash, with the key ready for the kernel. -1 if it takes a transaction. */
  private prepare(key: unknown): number {
    const { hold } = this;
    if (attempt.running || hold.disposed) return -1;
    if (typeof key === "string") {
      const hash = hashText(hold.heap, key, this.seed) >>> 2;
      return copied.bytes === 0 ? -1 : hash;
    }
    return typeof key === "number" ? hashValue(key, this.seed) >>> 2 : -1;
  }
}

function counted(hold: Hold, count: number): number {
  return count === count ? count : attempt.fail(hold.kernel.foundKind());
}

function foundByLookUp({ heap, kernel }: Hold, wantsValue: boolean): unknown {
  const kind = kernel.foundKind();
  if (kind === NO_KEY) return HashProbe.ABSENT;
  const value = kind === CONFLICT ? LOST : !wantsValue || foundValue(heap, Purpose.Use, FOR_CALLER);
  return value === LOST ? HashProbe.UNSURE : value;
}
