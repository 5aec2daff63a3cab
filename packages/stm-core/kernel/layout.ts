// The layout of shared memory. All of it is zero until written.
//
//   0         16 KiB                heapBytes
//   | header  | page | page | ...   | counts | watchers | scratch | page table | page map | room maps |
//
// A page is free, or part of a slab of equal blocks or of one large block. The tables behind the
// pages never change their meaning, so a stale pointer may safely be used as a key into them.
//
// Atomic accesses are sequentially consistent. A plain access is ordered against every other thread's
// in one of these ways, which the comments in the kernel call by name:
//
//   owned      It is in a thread's record, or in a vector of it. The owner's end, as the host reports
//              it, orders the reaper, whose store to RECORD_OWNER orders the next owner.
//   fresh      The block was just allocated. Its last user cleared its bit in a map, and the
//              allocator's read-modify-write of that bit read that.
//   published  It was written before an atomic write or a message made it reachable, and the reader
//              came by way of that. It does not change while the reader has a count on it.
//   dying      The block's count has reached zero. That decrement follows every other holder's,
//              each of which follows that holder's accesses.

// ---- Header. Words that are written often have a cache line each.

export const HEAP_BYTES: usize = 16;
/** Head of the list of thread records. The list only grows. */
export const FIRST_RECORD: usize = 20;
export const RECORD_COUNT: usize = 24;
/** No page at or above this index has ever been used. */
export const PAGE_HIGH_WATER: usize = 28;
/** Set once any thread has waited. Until then commits leave the watcher table alone. */
export const ANY_WATCHER: usize = 32;
/** The object that conflicts are counted in, or 0. It is never freed. */
export const CONFLICT_TABLE: usize = 36;
/** u64. A commit takes a version above it. Long readers advance it, and so does a version that reaches a new epoch. */
export const CLOCK: usize = 128;
export const EPOCH: u32 = 1 << 16;
/** The priority lease, or 0: `record address | sequence:8 | log2 of its milliseconds:4`. */
export const LEASE: usize = 256;
/** u64. Block serial numbers handed out so far. */
export const SERIALS: usize = 384;
/** A counter for each channel that threads sleep on. */
export const CHANNELS: usize = 512;
export const CHANNEL_BYTES: usize = 64;
export const CHANNEL_COUNT: u32 = 16;

// ---- Pages

export const PAGE_SHIFT: u32 = 14;
export const PAGE_BYTES: u32 = 1 << PAGE_SHIFT;
export const SIZE_CLASSES: u32 = 40;
/** The larger classes share the last. */
export const CURSORS: u32 = 28;
export const BLOCK_ALIGNMENT: u32 = 32;

/** 0, or `size class + 1 :16 | blocks reserved:16`, or `LARGE | pages` on a large block's first, or
 * `CONTINUED | pages back to the first` on a slab's later ones. */
export const PAGE_STATE: usize = 0;
export const LARGE: u32 = 1 << 31;
export const CONTINUED: u32 = 1 << 30;
/** 512 bits: the slab's blocks that are taken. */
export const PAGE_SLOTS: usize = 8;
const PAGE_ENTRY_BYTES: usize = 128;

// ---- Counted blocks
//
//   blob    | byte length | children | serial | encoded bytes | addresses of the children |
//   object  | class id    | cells    | serial | name cell | empty cell | cell | cell | ...
//   cell    | value word  | version word |
//
// An unversioned object has something else after its two hidden cells:
//
//   packed  | ... | storage | length   | element | element | ...
//   ring    | ... | storage | capacity | tail, head as last seen | head, tail as last seen | value word | ...

/** A class id has OBJECT_BIT set, and a byte length has not. UNVERSIONED_BIT may be added to it. */
export const BLOCK_TAG: usize = 0;
/** How many children, cells and ring slots the block owns. */
export const BLOCK_PARTS: usize = 4;
/** u64, never reused. In a dying block, the next block to destroy. */
export const BLOCK_SERIAL: usize = 8;
export const BLOCK_HEADER_BYTES: usize = 16;
export const HIDDEN_CELLS: u32 = 2;
export const CELL_VERSION: usize = 8;

/** These two never change. */
export const OBJECT_STORAGE: usize = 48;
export const OBJECT_ELEMENTS: usize = 52;

/** Items ever offered and ever polled, modulo 2^32. Each end has its own cache lines. */
export const RING_TAIL: usize = 128;
export const RING_HEAD_SEEN: usize = 192;
export const RING_HEAD: usize = 320;
export const RING_TAIL_SEEN: usize = 384;
export const RING_SLOTS: usize = 448;
export const RING_SLOT_BYTES: u32 = 8;

// A node is a blob of words that a commit overwrote. Its children are the blocks among them.

export const NODE_NEXT: usize = 16;
export const NODE_ENTRIES: usize = 24;
export const SAVED_WORD: usize = 0;
export const SAVED_CELL: usize = 8;
export const SAVED_BYTES: u32 = 16;

// ---- Vectors: arrays that start inside a thread record and move to the heap when they grow.

export const VECTOR_DATA: usize = 0;
export const VECTOR_CAPACITY: usize = 4;
export const VECTOR_COUNT: usize = 8;

// ---- Logs: a vector of entries, followed in the same block by one hash bucket for each.

export const LOG_WRITES: usize = 12;
/** u64, `attempt:63 | committed:1` of the latest commit decided. It only rises, and only by CAS. */
export const LOG_DECISION: usize = 16;
export const LOG_WRITE_VERSION: usize = 24;
/** The claim word of the commit under way, kept until a committed log is closed. Otherwise 0. */
export const LOG_CLAIM: usize = 32;
/** Set once an entry may own a count. A log of numbers is closed without a pass over it. */
export const LOG_OWNS_COUNTS: usize = 40;
export const LOG_BYTES: usize = 64;

export const ENTRY_CELL: usize = 0;
/** Index + 1 of an earlier entry in the same bucket, or 0. */
export const ENTRY_NEXT: usize = 4;
export const ENTRY_VERSION: usize = 8;
/** The word that was read. The log has no count on it until it commits a write over it. */
export const ENTRY_OLD: usize = 16;
/** The word to write, counted, or UNWRITTEN. */
export const ENTRY_NEW: usize = 24;
/** Index + 1 of the entry's latest undo record, or 0. */
export const ENTRY_SAVED_AT: usize = 32;
export const ENTRY_BYTES: u32 = 40;
export const BUCKET_BYTES: u32 = 4;

export const UNDO_ENTRY: usize = 0;
export const UNDO_SAVED_AT: usize = 4;
/** The entry's earlier ENTRY_NEW, counted. */
export const UNDO_WORD: usize = 8;
export const UNDO_BYTES: u32 = 16;

export const HOLD_BYTES: u32 = 4;

// ---- Thread records. Everything a thread owns is reachable from its record, so that another
// thread can clean up after its death. Fields are private to the owner unless marked shared.

export const RECORD_SHIFT: u32 = 12;
export const RECORD_BYTES: u32 = 1 << RECORD_SHIFT;
/** Shared while a claim names it. */
export const TRANSACTION_LOG: usize = 0;
/** Likewise. One entry, for writes that bypass the transaction. */
export const SINGLE_LOG: usize = LOG_BYTES;
/** Shared, and fixed before the record is listed. */
export const RECORD_NEXT: usize = 128;
export const RECORD_CHANNEL: usize = 132;
/** Shared u64, `supervisor:32 | thread:32`, or 0 when the record is free. */
export const RECORD_OWNER: usize = 136;
/** Shared u64: the claim that this thread is resolving, or 0. */
export const RECORD_HELPING: usize = 144;
/** Shared u64: the epoch at which the thread's latest snapshot began. */
export const RECORD_SNAPSHOT: usize = 152;
/** Shared u64: the head of the stack of nodes that have been saved for it. */
export const RECORD_SAVED: usize = 160;
/** A counted word on its way from JavaScript to a cell. */
export const RECORD_STAGED: usize = 192;
/** A counted word that JavaScript is reading. */
export const RECORD_PINNED: usize = 200;
/** Shared u64 statistics. */
export const RECORD_COMMITS: usize = 208;
export const RECORD_CONFLICTS: usize = 216;
/** Head of the blocks whose count reached zero and whose parts are still to be released. */
export const RECORD_DYING: usize = 224;
/** A raw block in hand: one that a vector is being copied into, or the index while it is in use. */
export const RECORD_SPARE: usize = 228;
/** A counted word: the node that a commit is filling. */
export const RECORD_SAVING: usize = 232;
export const UNDO_VECTOR: usize = 240;
export const HOLD_VECTOR: usize = 256;
/** The page last allocated from, for each size class. */
export const RECORD_CURSORS: usize = 272;
export const INLINE_SINGLE_ENTRY: usize = 384;
/** A counted word: an object that the thread does not hold, while the single log may have a claim in it. */
export const RECORD_VISITED: usize = 440;
export const INLINE_HOLDS: usize = 448;
export const INLINE_HOLD_CAPACITY: u32 = 64;
export const INLINE_UNDO: usize = 704;
export const INLINE_UNDO_CAPACITY: u32 = 32;
/** Shared: the index of the saved nodes, or 0. Whoever swaps it out owns it. */
export const RECORD_INDEX: usize = 1216;
export const INLINE_ENTRIES: usize = 1280;
export const INLINE_ENTRY_CAPACITY: u32 = 64;

// ---- Where things are. WebAssembly globals are per thread.

/** This thread's record. */
export let self: usize = 0;
export let heapBytes: usize = 0;
export let pageCount: u32 = 0;
/** A bit for each page, set while it is in use. */
export let pageMap: usize = 0;
let watcherTable: usize = 0;
let scratchTable: usize = 0;
let pageTable: usize = 0;
let mapBytes: usize = 0;

export function actAs(record: usize): void {
  self = record;
}

export function locateTables(): void {
  heapBytes = atomic.load<u32>(HEAP_BYTES);
  pageCount = <u32>(heapBytes >> PAGE_SHIFT);
  mapBytes = ((pageCount + 63) >> 6) << 3;
  watcherTable = heapBytes + (heapBytes >> 3);
  scratchTable = watcherTable + (heapBytes >> 3);
  pageTable = scratchTable + (heapBytes >> 4);
  pageMap = pageTable + pageCount * PAGE_ENTRY_BYTES;
}

/** u32: the references to the counted block that starts here, and 0 if none does. */
export function countOf(block: usize): usize {
  return heapBytes + (block >> 3);
}

/** u16: a bit for each channel with a thread waiting on this cell. */
export function watchersOf(cell: usize): usize {
  return watcherTable + (cell >> 3);
}

/** The record's SCRATCH_BYTES, which are owned. */
export function scratchOf(record: usize): usize {
  return scratchTable + (record >> 4);
}

export function pageEntry(page: u32): usize {
  return pageTable + page * PAGE_ENTRY_BYTES;
}

/** A bit for each page that may be a slab of this class with room. Only a hint. */
export function roomMap(sizeClass: u32): usize {
  return pageMap + (sizeClass + 1) * mapBytes;
}

export function firstRecord(): usize {
  return atomic.load<u32>(FIRST_RECORD);
}

/** Published by the CAS that listed the record. */
export function nextRecord(record: usize): usize {
  return load<usize>(record, RECORD_NEXT);
}
