// Raw blocks of any size, from slabs or whole pages. Nothing here waits for another thread.

import {
  CONTINUED,
  CURSORS,
  LARGE,
  PAGE_BYTES,
  PAGE_HIGH_WATER,
  PAGE_SHIFT,
  PAGE_STATE,
  RECORD_CURSORS,
  SIZE_CLASSES,
  heapBytes,
  pageEntry,
  self,
} from "../layout";
import { releasePages, takePages } from "./pages";
import { revokeAll } from "./saved";
import { freeSmall, largestSmallBlock, sizeClassOf, slabBytesUsed, takeFromSlabs, takeSmall } from "./slabs";

/** The cursor is owned. */
function allocateSmall(bytes: u32): usize {
  const sizeClass = sizeClassOf(bytes);
  const cursor = self + RECORD_CURSORS + (min(sizeClass, CURSORS - 1) << 2);
  let block = takeSmall(sizeClass, load<u32>(cursor));
  // With no page left, a gap among larger blocks is better than failing.
  for (let larger = sizeClass + 1; block == 0 && larger < SIZE_CLASSES; larger++) {
    block = takeFromSlabs(larger, 0);
  }
  store<u32>(cursor, (<u32>block) >> PAGE_SHIFT);
  return block;
}

function take(bytes: u32): usize {
  const block = bytes <= largestSmallBlock() ? allocateSmall(bytes) : 0;
  return block != 0 ? block : takeWholePages(bytes);
}

/** Also for a small block whose slab needs a longer run than is left. */
function takeWholePages(bytes: u32): usize {
  const pages = (bytes + PAGE_BYTES - 1) >> PAGE_SHIFT;
  const first = takePages(pages);
  if (first != 0) atomic.store<u32>(pageEntry(first), LARGE | pages, PAGE_STATE);
  return first << PAGE_SHIFT;
}

/** It tries again even if it revoked nothing, as another thread may just have. */
function takeFromSnapshots(bytes: u32): usize {
  while (true) {
    const revoked = revokeAll();
    const block = take(bytes);
    if (block != 0 || !revoked) return block;
  }
}

/** An uninitialised block, or 0 if the heap has no room for it. */
export function allocate(bytes: u64): usize {
  if (bytes > <u64>heapBytes) return 0;
  const block = inline.always(take(<u32>bytes));
  return block != 0 ? block : takeFromSnapshots(<u32>bytes);
}

export function free(block: usize): void {
  const page = (<u32>block) >> PAGE_SHIFT;
  const state = atomic.load<u32>(pageEntry(page), PAGE_STATE);
  if (state & LARGE) {
    atomic.store<u32>(pageEntry(page), 0, PAGE_STATE);
    releasePages(page, page + (state & ~LARGE));
  } else if (state & CONTINUED) {
    const first = page - (state & ~CONTINUED);
    freeSmall(block, first, atomic.load<u32>(pageEntry(first), PAGE_STATE));
  } else {
    freeSmall(block, page, state);
  }
}

/** Adds up the page table, so there is no counter to contend for or for a death to skew. */
export function bytesUsed(): f64 {
  const limit = atomic.load<u32>(PAGE_HIGH_WATER);
  let total: u64 = 0;
  for (let page: u32 = 1; page < limit; page++) {
    const state = atomic.load<u32>(pageEntry(page), PAGE_STATE);
    total += state & LARGE ? (state & ~LARGE) << PAGE_SHIFT : slabBytesUsed(state);
  }
  return <f64>total;
}
