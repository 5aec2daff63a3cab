import { type Cells, Fields, type Live, atomically } from "@worker-stm/core";
import { FIRST_PAGE, FRONTIER, NAMES } from "./header.js";
import { Chunk, Page } from "./parts.js";
import {
  SLOTS,
  chunkOf,
  firstSlotOf,
  freeTag,
  indexInChunk,
  nextGenerationIn,
  pageOf,
  slotOf,
  slotsIn,
} from "./slots.js";

/** Where a slot is: its tag is in cell `tag`, and its fields follow. */
export interface Slot {
  readonly cells: Cells;
  readonly tag: number;
}

type Views<Shape> = (tag: number, id: number) => Live<Shape>;

export function noRow(id: number): RangeError {
  return new RangeError(`The table has no row with the id ${id}. It was deleted, or never added.`);
}

/** Leaves no hole, which would slow every lookup. */
function setAt<Item>(items: (Item | undefined)[], index: number, item: Item): Item {
  while (items.length < index) items.push(undefined);
  return (items[index] = item);
}

/** One thread's way to a table's slots. Unless they say otherwise, its methods are called in a transaction. */
export class Rows<Shape extends object> {
  readonly fields: Fields<Shape>;
  /** Cells in a slot. */
  readonly width: number;
  /**
   * Each chunk as this thread last found it. That may be out of date, but a row never moves and its id never
   * recurs. So a tag that has the id proves both that the row is live and that this is where it is.
   */
  readonly #opened: ({ chunk: Chunk; cells: Cells } | undefined)[] = [];
  /** By chunk. */
  readonly #views: (Views<Shape> | undefined)[] = [];

  /** `table` is only kept from being collected, for the sake of views. */
  constructor(
    readonly table: object,
    readonly header: Cells,
  ) {
    this.fields = Fields.named(header.atomicGet(NAMES) as string[]);
    this.width = 1 + this.fields.names.length;
  }

  /** The row's slot, if it is live. */
  find(id: number): Slot | undefined {
    const chunk = chunkOf(slotOf(id));
    const tag = indexInChunk(slotOf(id)) * this.width;
    let cells = this.#opened[chunk]?.cells;
    if (!cells?.isHeld || !this.header.isHeld || cells.get(tag) !== id) cells = this.#open(chunk);
    return id >= 0 && cells?.get(tag) === id ? { cells, tag } : undefined;
  }

  require(id: number): Slot {
    const slot = this.find(id);
    if (slot === undefined) throw noRow(id);
    return slot;
  }

  /** For an id that is not negative. It reads nothing, and needs no transaction. */
  view(id: number): Live<Shape> {
    const slot = slotOf(id);
    const chunk = chunkOf(slot);
    return (this.#views[chunk] ?? this.#addViews(chunk))(indexInChunk(slot) * this.width, id);
  }

  #addViews(chunk: number): Views<Shape> {
    return setAt(
      this.#views,
      chunk,
      this.fields.views((id) => this.require(id).cells),
    );
  }

  /** Any slot, live or free. Its chunk is made if need be. */
  slotAt(slot: number): Slot {
    const chunk = chunkOf(slot);
    return { cells: this.#open(chunk) ?? this.#create(chunk), tag: indexInChunk(slot) * this.width };
  }

  #page(chunk: number): Page | undefined {
    return (this.header.part(FIRST_PAGE + pageOf(chunk)) as Page | 0) || undefined;
  }

  #open(index: number): Cells | undefined {
    const chunk = this.#page(index)?.get(index);
    if (typeof chunk !== "object") return undefined;
    const known = this.#opened[index];
    if (known?.chunk === chunk) return known.cells;
    const cells = chunk.open((cell) => this.#describe(cells, firstSlotOf(index), cell));
    return setAt(this.#opened, index, { chunk, cells }).cells;
  }

  #create(index: number): Cells {
    let page = this.#page(index);
    if (page === undefined) this.header.setPart(FIRST_PAGE + pageOf(index), (page = new Page(pageOf(index))));
    page.set(index, new Chunk(index, this.width, page.get(index) as number));
    return this.#open(index) as Cells;
  }

  /** Such as `[7].balance`, or `[7]` for whether the row is there. A free slot goes by its last row. */
  #describe(cells: Cells, firstSlot: number, cell: number): string {
    const field = (cell % this.width) - 1;
    const generation = Math.max(nextGenerationIn(cells.atomicGet(cell - field - 1) as number) - 1, 0);
    const id = generation * SLOTS + firstSlot + Math.floor(cell / this.width);
    return field < 0 ? `[${id}]` : `[${id}].${this.fields.names[field]}`;
  }

  #eachChunk(visit: (index: number, cells: Cells, slots: number) => void): void {
    const frontier = this.header.get(FRONTIER) as number;
    for (let index = 0; firstSlotOf(index) < frontier; index++) {
      visit(index, this.#open(index) as Cells, Math.min(slotsIn(index), frontier - firstSlotOf(index)));
    }
  }

  /** What `read` gives for each row, in the order of their slots, as one step. */
  collect<T>(read: (id: number, cells: Cells, tag: number) => T): T[] {
    const { width } = this;
    return atomically(() => {
      const results: T[] = [];
      this.#eachChunk((_, cells, slots) => {
        for (let tag = 0; tag < slots * width; tag += width) {
          const id = cells.get(tag) as number;
          if (id >= 0) results.push(read(id, cells, tag));
        }
      });
      return results;
    });
  }

  /** Frees every chunk. Another thread may still have one open, so its rows are also marked as gone. */
  clear(): void {
    this.#eachChunk((index, cells) => {
      let generation = 0;
      for (let tag = 0; tag < cells.length; tag += this.width) {
        const value = cells.get(tag) as number;
        generation = Math.max(generation, nextGenerationIn(value));
        if (value >= 0) cells.put(tag, freeTag(nextGenerationIn(value), 0));
      }
      this.#page(index)?.set(index, generation);
    });
  }
}
