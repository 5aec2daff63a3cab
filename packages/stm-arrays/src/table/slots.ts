// Rows, ids and where they are.
//
// A row lives in a slot, and its id is `generation * SLOTS + slot`. A slot's generation rises each time that it is
// freed, so no id recurs. Slots come in chunks, which never move, and chunks are listed in pages.
//
//   slot   | tag | field | field | ...
//   tag    the row's id, or for a free slot, -1 - (the generation of its next row * SLOTS + the next free slot)

/** More than the largest heap has room for. */
export const SLOTS = 1 << 26;
/** A slot that reaches it is never used again, so that ids stay safe integers. */
export const LAST_GENERATION = 2 ** 27 - 1;

/** Chunks double from the first size to the second, and then stay at that, so a large table wastes little. */
const FIRST_CHUNK_BITS = 5;
const CHUNK_BITS = 11;
const DOUBLINGS = CHUNK_BITS - FIRST_CHUNK_BITS;

/** Every chunk is a whole number of these. */
export const BATCH = 1 << FIRST_CHUNK_BITS;
/** Each lists twice as many chunks as the one before. */
export const PAGES = 16;

export function slotOf(id: number): number {
  return id & (SLOTS - 1);
}

function generationOf(id: number): number {
  return Math.floor(id / SLOTS);
}

export function freeTag(generation: number, nextFree: number): number {
  return -1 - (generation * SLOTS + nextFree);
}

export function nextFreeIn(tag: number): number {
  return slotOf(-1 - tag);
}

/** The generation of the next row in a slot that has this tag, free or not. */
export function nextGenerationIn(tag: number): number {
  return tag < 0 ? generationOf(-1 - tag) : generationOf(tag) + 1;
}

export function chunkOf(slot: number): number {
  return slot >>> CHUNK_BITS === 0 ? 32 - Math.clz32(slot >>> FIRST_CHUNK_BITS) : DOUBLINGS + (slot >>> CHUNK_BITS);
}

export function firstSlotOf(chunk: number): number {
  if (chunk > DOUBLINGS) return (chunk - DOUBLINGS) << CHUNK_BITS;
  return chunk === 0 ? 0 : BATCH << (chunk - 1);
}

export function indexInChunk(slot: number): number {
  return slot - firstSlotOf(chunkOf(slot));
}

export function slotsIn(chunk: number): number {
  return firstSlotOf(chunk + 1) - firstSlotOf(chunk);
}

export function pageOf(chunk: number): number {
  return 31 - Math.clz32(chunk + 1);
}

export function firstChunkOf(page: number): number {
  return (1 << page) - 1;
}

export function indexInPage(chunk: number): number {
  return chunk - firstChunkOf(pageOf(chunk));
}
