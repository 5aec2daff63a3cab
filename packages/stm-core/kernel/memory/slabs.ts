// Small blocks. A thread first reserves room in a slab's state word and then picks a free slot,
// which the reservation guarantees. No slab belongs to a thread, so a death strands one block
// at most, and the last block out returns the page for any use.

import {
  CONTINUED,
  PAGE_BYTES,
  PAGE_HIGH_WATER,
  PAGE_SHIFT,
  PAGE_SLOTS,
  PAGE_STATE,
  pageCount,
  pageEntry,
  roomMap,
} from "../layout";
import { findBit, releasePages, takePages, wordOf } from "./pages";

/** Up to this size, one page wastes under a quarter. */
const LARGEST_IN_ONE_PAGE: u32 = PAGE_BYTES / 4;
/** In a smaller heap, a slab of several pages for each class would cost more than it saved. */
const LEAST_PAGES_FOR_WIDE_SLABS: u32 = 256;

function hasWideSlabs(): bool {
  return pageCount >= LEAST_PAGES_FOR_WIDE_SLABS;
}

/** Anything larger wastes under a quarter as a run of pages, unless the heap is small. */
export function largestSmallBlock(): u32 {
  return hasWideSlabs() ? PAGE_BYTES * 4 : PAGE_BYTES / 2;
}

/** Steps of 32 bytes up to 256, and then four classes to each doubling. */
export function sizeClassOf(bytes: u32): u32 {
  const last = bytes - 1;
  if (last < 256) return last >> 5;
  const stepShift = 29 - clz(last);
  return ((stepShift - 5) << 2) + (last >> stepShift);
}

function bytesOfClass(sizeClass: u32): u32 {
  if (sizeClass < 8) return (sizeClass + 1) << 5;
  return (5 + (sizeClass & 3)) << ((sizeClass >> 2) + 4);
}

/** The fewest pages that a class's blocks fill exactly, if one page would waste too much. */
function pagesOfClass(sizeClass: u32): u32 {
  const bytes = bytesOfClass(sizeClass);
  return bytes > LARGEST_IN_ONE_PAGE && hasWideSlabs() ? bytes >> min(ctz(bytes), PAGE_SHIFT) : 1;
}

function emptyState(sizeClass: u32): u32 {
  return (sizeClass + 1) << 16;
}

function classOfState(state: u32): u32 {
  return (state >> 16) - 1;
}

export function slabBytesUsed(state: u32): u32 {
  return state & CONTINUED ? 0 : (state & 0xffff) * bytesOfClass(classOfState(state));
}

function hasRoom(state: u32, sizeClass: u32): bool {
  if (classOfState(state) != sizeClass) return false;
  const bytes = ((state & 0xffff) + 1) * bytesOfClass(sizeClass);
  return bytes <= PAGE_BYTES || bytes <= pagesOfClass(sizeClass) * PAGE_BYTES;
}

function advertise(page: u32, sizeClass: u32): void {
  const word = wordOf(roomMap(sizeClass), page);
  const bit = (<u64>1) << (<u64>page);
  if ((atomic.load<u64>(word) & bit) == 0) atomic.or<u64>(word, bit);
}

/** The state word says all there is to know, so it does no harm if its value has recurred. */
function reserve(page: u32, sizeClass: u32): bool {
  let state = atomic.load<u32>(pageEntry(page), PAGE_STATE);
  while (hasRoom(state, sizeClass)) {
    const seen = atomic.cmpxchg<u32>(pageEntry(page), state, state + 1, PAGE_STATE);
    if (seen == state) return true;
    state = seen;
  }
  return false;
}

function reserveAdvertised(sizeClass: u32, from: u32, limit: u32): u32 {
  const map = roomMap(sizeClass);
  for (let page = findBit(map, from, limit, true); page < limit; page = findBit(map, page, limit, true)) {
    if (reserve(page, sizeClass)) return page;
    atomic.and<u64>(wordOf(map, page), ~((<u64>1) << (<u64>page)));
    // A block freed just before the hint was withdrawn would otherwise stay hidden.
    if (hasRoom(atomic.load<u32>(pageEntry(page), PAGE_STATE), sizeClass)) advertise(page, sizeClass);
  }
  return 0;
}

function takeSlot(page: u32, sizeClass: u32): usize {
  const blockBytes = bytesOfClass(sizeClass);
  const capacity = (inline.always(pagesOfClass(sizeClass)) * PAGE_BYTES) / blockBytes;
  const slots = pageEntry(page) + PAGE_SLOTS;
  while (true) {
    const slot = findBit(slots, 0, capacity, false);
    const bit = (<u64>1) << (<u64>slot);
    if (slot < capacity && (atomic.or<u64>(wordOf(slots, slot), bit) & bit) == 0) {
      return (page << PAGE_SHIFT) + slot * blockBytes;
    }
  }
}

/** A block from a slab that exists, looking from page `near` onwards, or 0. */
export function takeFromSlabs(sizeClass: u32, near: u32): usize {
  let page = near;
  if (!reserve(page, sizeClass)) {
    page = reserveAdvertised(sizeClass, near, atomic.load<u32>(PAGE_HIGH_WATER));
    if (page == 0) page = reserveAdvertised(sizeClass, 0, near);
  }
  return page == 0 ? 0 : takeSlot(page, sizeClass);
}

/** A block of exactly this class, aligned to its size if that is a power of two within a page, or 0. */
export function takeSmall(sizeClass: u32, near: u32): usize {
  const block = takeFromSlabs(sizeClass, near);
  if (block != 0) return block;
  const pages = pagesOfClass(sizeClass);
  const page = takePages(pages);
  if (page == 0) return 0;
  for (let back: u32 = 1; back < pages; back++) atomic.store<u32>(pageEntry(page + back), CONTINUED | back, PAGE_STATE);
  atomic.store<u32>(pageEntry(page), emptyState(sizeClass) + 1, PAGE_STATE);
  advertise(page, sizeClass);
  return takeSlot(page, sizeClass);
}

function releaseSlab(page: u32, pages: u32): void {
  for (let back: u32 = 1; back < pages; back++) atomic.store<u32>(pageEntry(page + back), 0, PAGE_STATE);
  releasePages(page, page + pages);
}

/** `page` is the slab's first, and `state` is that page's. */
export function freeSmall(block: usize, page: u32, state: u32): void {
  const entry = pageEntry(page);
  const sizeClass = classOfState(state);
  const slot = (<u32>block - (page << PAGE_SHIFT)) / bytesOfClass(sizeClass);
  atomic.and<u64>(wordOf(entry + PAGE_SLOTS, slot), ~((<u64>1) << (<u64>slot)));

  const empty = emptyState(sizeClass);
  const wasLast = atomic.sub<u32>(entry, 1, PAGE_STATE) == empty + 1;
  // However late, this CAS succeeds only on a slab that is empty, and for one thread.
  if (wasLast && atomic.cmpxchg<u32>(entry, empty, 0, PAGE_STATE) == empty) releaseSlab(page, pagesOfClass(sizeClass));
  else advertise(page, sizeClass);
}
