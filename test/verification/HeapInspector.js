// Reads the allocator's tables and the counts from outside, to judge what the kernel did to them.

import { Violation } from "./Violation.js";
import { layout } from "./layout.js";

const { BLOCK_ALIGNMENT, PAGE_BYTES, PAGE_ENTRY_BYTES, PAGE_SHIFT } = layout;

/** A thread has at most two counts in hand: one that it is storing, and the one which that replaces. */
const LEAKS_PER_DEATH = 2;
const OWNED_FIELDS = [
  "RECORD_STAGED",
  "RECORD_PINNED",
  "RECORD_SPARE",
  "RECORD_DYING",
  "RECORD_SAVING",
  "RECORD_INDEX",
  "RECORD_VISITED",
];

const bytesOfClass = (sizeClass) =>
  sizeClass < 8 ? (sizeClass + 1) << 5 : (5 + (sizeClass & 3)) << ((sizeClass >> 2) + 4);

export class HeapInspector {
  constructor(buffer, heapBytes) {
    this.words = new Int32Array(buffer);
    this.heapBytes = heapBytes;
    this.pageTable = heapBytes + heapBytes / 4 + heapBytes / 16;
    this.pageMap = this.pageTable + (heapBytes / PAGE_BYTES) * PAGE_ENTRY_BYTES;
  }

  #load(address) {
    return this.words[address >> 2];
  }

  #bit(map, index) {
    return (this.#load(map + ((index >> 5) << 2)) >>> index) & 1;
  }

  isClaimed(cell) {
    return this.#load(cell + 4) >> 20 === -1;
  }

  stampOf(cell) {
    const version = this.#load(cell + layout.CELL_VERSION);
    return version % layout.EPOCH === layout.FIRST_VERSION ? layout.FIRST_VERSION : version;
  }

  /** The block whose count is at this address, if that is zero. Otherwise 0. */
  blockEndedAt(address) {
    const block = (address - this.heapBytes) * 8;
    return block > 0 && block < this.heapBytes && this.#load(address) === 0 ? block : 0;
  }

  /** True for the header and the tables too. */
  isAllocated(address) {
    if (address < PAGE_BYTES || address >= this.heapBytes) return true;
    let page = address >> PAGE_SHIFT;
    const own = this.#load(this.pageTable + page * PAGE_ENTRY_BYTES);
    if (own >= layout.CONTINUED) page -= own - layout.CONTINUED;
    const entry = this.pageTable + page * PAGE_ENTRY_BYTES;
    const state = this.#load(entry);
    if (state <= 0) return this.#bit(this.pageMap, page) === 1;
    const slot = Math.floor((address - page * PAGE_BYTES) / bytesOfClass((state >> 16) - 1));
    return this.#bit(entry + layout.PAGE_SLOTS, slot) === 1;
  }

  *#partsOf(block) {
    const tag = this.#load(block + layout.BLOCK_TAG);
    for (let part = this.#load(block + layout.BLOCK_PARTS) - 1; part >= 0; part--) {
      const slot = tag & layout.UNVERSIONED_BIT ? part - layout.HIDDEN_CELLS : -1;
      const cell =
        block +
        (slot < 0
          ? layout.BLOCK_HEADER_BYTES + part * layout.CELL_BYTES
          : layout.RING_SLOTS + slot * layout.RING_SLOT_BYTES);
      if (tag >= 0) yield this.#load(block + layout.BLOB_PAYLOAD + ((tag + 3) & ~3) + part * 4);
      else if ((this.#load(cell + 4) & ~1) === (0x7ff80000 | layout.KIND_BLOB)) yield this.#load(cell);
    }
  }

  /** For each block, how far its count is above the references to it from other blocks. */
  #surpluses(unlisted) {
    const surpluses = new Map();
    const add = (block, change) => surpluses.set(block, (surpluses.get(block) ?? 0) + change);
    for (let block = PAGE_BYTES; block < this.heapBytes; block += BLOCK_ALIGNMENT) {
      // A death has left it with no count, but it is one leak however many blocks it refers to.
      const count = this.#load(this.heapBytes + (block >> 3)) + Number(unlisted.includes(block));
      if (count === 0) continue;
      if (count < 0 || !this.isAllocated(block)) throw new Violation("bad count", `${count} on the block at ${block}`);
      add(block, count);
      for (const part of this.#partsOf(block)) add(part, -1);
    }
    return [...surpluses.values()];
  }

  #pagesInUse() {
    let pages = 0;
    for (let page = 1; page < this.heapBytes / PAGE_BYTES; page++) pages += this.#bit(this.pageMap, page);
    return pages;
  }

  /** Call once every thread has been reaped and every hold dropped. Returns whether anything leaked. */
  audit(bytesUsed, bytesInPages, deaths, unlisted) {
    // A death can leave pages taken above the high-water mark.
    const uncounted = this.#pagesInUse() * PAGE_BYTES - bytesInPages;
    if (deaths === 0 ? uncounted !== 0 : uncounted < 0) throw new Violation("bad count", `${uncounted} bytes in pages`);
    const surpluses = this.#surpluses(unlisted);
    if (surpluses.some((surplus) => surplus < 0)) throw new Violation("bad count", "a block has too few counts");
    const leaked = surpluses.filter((surplus) => surplus > 0).length;
    if (leaked > deaths * LEAKS_PER_DEATH) throw new Violation("leak", `${leaked} blocks, after ${deaths} deaths`);

    if (this.#load(layout.CLOCK) % 2 !== 0) throw new Violation("leak", "commits still look for snapshots");
    const recordPages = new Set();
    let spareBytes = bytesUsed;
    for (let record = this.#load(layout.FIRST_RECORD); record !== 0; record = this.#load(record + layout.RECORD_NEXT)) {
      // A reaper leaves nothing that the record still names.
      if (OWNED_FIELDS.some((field) => this.#load(record + layout[field]) !== 0)) {
        throw new Violation("leak", `the record at ${record} still owns a block`);
      }
      recordPages.add(record >> PAGE_SHIFT);
      spareBytes -= layout.RECORD_BYTES;
    }
    const sparePages = this.#pagesInUse() - recordPages.size;
    const clean = spareBytes === 0 && sparePages === 0;
    if (!clean && deaths === 0)
      throw new Violation("leak", `${spareBytes} bytes and ${sparePages} pages, with no death`);
    return !clean;
  }
}
