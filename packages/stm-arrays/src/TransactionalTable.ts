import {
  type Cells,
  type Frozen,
  type Live,
  SharedObject,
  atomically,
  checkFunction,
  checkInteger,
  registerSharedClass,
} from "@worker-stm/core";
import { Lane, resetLanes, sizeOf } from "./table/Lane.js";
import { Rows, noRow } from "./table/Rows.js";
import { firstContents } from "./table/firstContents.js";
import { FIRST_DEFAULT, FIRST_LANE } from "./table/header.js";
import type { Chunk, Page } from "./table/parts.js";

/** A row's fields as they were at one moment. */
type Copy<Shape> = Readonly<Live<Shape>>;

const lanes = new WeakMap<object, Lane>();

function checkId(id: number): void {
  if (typeof id !== "number") checkInteger("id", id, 0, Number.MAX_SAFE_INTEGER);
}

function refuseId(id: number): never {
  checkId(id);
  throw noRow(id);
}

/**
 * Many rows of one shape, with a cell for each field. Rows are known by ids, which are never reused. Each method
 * joins the running transaction, or is atomic, and each iterator is over one snapshot.
 */
export class TransactionalTable<Shape extends object> extends SharedObject implements Iterable<[number, Copy<Shape>]> {
  /** `defaults` names the fields, and fills those that a new row is not given. */
  constructor(defaults: Shape) {
    super(firstContents(defaults, [], []));
  }

  /** A table whose rows have the ids 0, 1, 2 and so on. */
  static from<Shape extends object>(
    defaults: Shape,
    rows: Iterable<Partial<Live<NoInfer<Shape>>>>,
  ): TransactionalTable<Shape> {
    const made: (Chunk | Page)[] = [];
    try {
      return SharedObject.create(TransactionalTable<Shape>, firstContents(defaults, rows, made));
    } finally {
      for (const part of made) part.dispose();
    }
  }

  /** Made on first use, as a wrapper in another thread runs no constructor. It then stands in front of this getter. */
  private get rows(): Rows<Shape> {
    const value = new Rows<Shape>(this, this.cells);
    Reflect.defineProperty(this, "rows", { value });
    return value;
  }

  private get lane(): Lane {
    if (!lanes.has(this)) lanes.set(this, new Lane(this.rows));
    return lanes.get(this) as Lane;
  }

  private copy(cells: Cells, tag: number): Copy<Shape> {
    return Object.freeze(this.rows.fields.read(cells, tag + 1));
  }

  /** How many rows there are. A transaction that reads it conflicts with any add or delete. */
  get size(): number {
    return atomically(() => sizeOf(this.cells));
  }

  /** Adds a row with copies of the given fields and the defaults of the others, and returns its id. */
  add(fields: Partial<Live<Shape>> = {}): number {
    return atomically(() => {
      const values = this.rows.fields.encode(fields);
      const { cells, tag, id } = this.lane.take();
      values.forEach((value, index) => {
        if (value === undefined) cells.copy(tag + 1 + index, this.cells, FIRST_DEFAULT + index, 1);
        else cells.put(tag + 1 + index, value);
      });
      return id;
    });
  }

  /**
   * A live view of a row, for this thread. Its fields can be read anywhere, and assigned in a transaction.
   * Using it while there is no such row is a `RangeError`.
   */
  row(id: number): Live<Shape> {
    if (typeof id !== "number" || !(id >= 0)) refuseId(id);
    return this.rows.view(id);
  }

  /** A frozen copy of the row, or `undefined` if there is none. */
  get(id: number): Copy<Shape> | undefined {
    checkId(id);
    return atomically(() => {
      const slot = this.rows.find(id);
      return slot && this.copy(slot.cells, slot.tag);
    });
  }

  /** Stores copies of the given fields, as one step. If there is no such row, that is a `RangeError`. */
  assign(id: number, fields: Partial<Live<Shape>>): void {
    checkId(id);
    atomically(() => {
      const values = this.rows.fields.encode(fields);
      const { cells, tag } = this.rows.require(id);
      values.forEach((value, index) => value && cells.put(tag + 1 + index, value));
    });
  }

  has(id: number): boolean {
    checkId(id);
    return atomically(() => this.rows.find(id) !== undefined);
  }

  /** Returns whether the row was there. Its space is reused, but never its id. */
  delete(id: number): boolean {
    checkId(id);
    return atomically(() => {
      const slot = this.rows.find(id);
      if (slot !== undefined) this.lane.give(id, slot);
      return slot !== undefined;
    });
  }

  /** Deletes every row and frees their memory. */
  clear(): void {
    atomically(() => {
      this.rows.clear();
      resetLanes(this.cells);
    });
  }

  /** One field of every row, in the order of `keys`. */
  column<Name extends keyof Shape>(name: Name): Frozen<Shape[Name]>[] {
    const field = 1 + this.rows.fields.indexOf(name);
    return this.rows.collect((_, cells, tag) => cells.get(tag + field) as Frozen<Shape[Name]>);
  }

  /** The ids. They are in the order of adding only until a row is deleted, or a second thread adds. */
  keys(): IterableIterator<number> {
    return this.rows.collect((id) => id).values();
  }

  values(): IterableIterator<Copy<Shape>> {
    return this.rows.collect((_, cells, tag) => this.copy(cells, tag)).values();
  }

  entries(): IterableIterator<[number, Copy<Shape>]> {
    return this.toJSON().values();
  }

  forEach(callback: (row: Copy<Shape>, id: number, table: this) => void, thisArg?: unknown): void {
    checkFunction("callback", callback);
    for (const [id, row] of this) callback.call(thisArg, row, id, this);
  }

  [Symbol.iterator](): IterableIterator<[number, Copy<Shape>]> {
    return this.entries();
  }

  /** Each id and its row, as pairs. */
  toJSON(): [number, Copy<Shape>][] {
    return this.rows.collect((id, cells, tag): [number, Copy<Shape>] => [id, this.copy(cells, tag)]);
  }

  protected override snapshot(): Map<number, Copy<Shape>> {
    return new Map(this);
  }

  protected override describeCell(index: number): string {
    return index >= FIRST_LANE ? "size" : "capacity";
  }
}

registerSharedClass("TransactionalTable", TransactionalTable);
