// Runs of pages, taken first-fit from a bitmap. A bit is the whole state of its page, so a CAS
// that comes late is still right.

import { PAGE_BYTES, PAGE_HIGH_WATER, pageCount, pageMap } from "../layout";

/** The address of the bitmap word that holds `page`. */
export function wordOf(map: usize, page: u32): usize {
  return map + ((page >> 6) << 3);
}

/** The first page in `from..limit` whose bit equals `wanted`, or `limit`. */
export function findBit(map: usize, from: u32, limit: u32, wanted: bool): u32 {
  const flip: u64 = wanted ? 0 : ~(<u64>0);
  for (let page = from; page < limit; page = (page | 63) + 1) {
    const bits = (atomic.load<u64>(wordOf(map, page)) ^ flip) >> ((<u64>page) & 63);
    if (bits != 0) return min(page + <u32>ctz(bits), limit);
  }
  return limit;
}

/** The bits of `from..end` that lie in the same word as `from`. */
function maskOf(from: u32, end: u32): u64 {
  const width = min<u32>(end - from, 64 - (from & 63));
  return (~(<u64>0) >> (<u64>(64 - width))) << ((<u64>from) & 63);
}

export function releasePages(first: u32, end: u32): void {
  for (let page = first; page < end; page = (page | 63) + 1) {
    atomic.and<u64>(wordOf(pageMap, page), ~maskOf(page, end));
  }
}

function takeBits(word: usize, mask: u64): bool {
  let bits = atomic.load<u64>(word);
  while ((bits & mask) == 0) {
    const seen = atomic.cmpxchg<u64>(word, bits, bits | mask);
    if (seen == bits) return true;
    bits = seen;
  }
  return false;
}

function takeRun(first: u32, end: u32): bool {
  for (let page = first; page < end; page = (page | 63) + 1) {
    if (!takeBits(wordOf(pageMap, page), maskOf(page, end))) {
      releasePages(first, page);
      return false;
    }
  }
  return true;
}

function raiseHighWater(end: u32): void {
  let mark = atomic.load<u32>(PAGE_HIGH_WATER);
  while (mark < end) mark = atomic.cmpxchg<u32>(PAGE_HIGH_WATER, mark, end);
}

/** The first of `count` adjacent pages, or 0. Page 0 is the header. */
export function takePages(count: u32): u32 {
  let first = findBit(pageMap, 1, pageCount, false);
  while (first + count <= pageCount) {
    const end = first + count;
    const obstacle = findBit(pageMap, first, end, true);
    if (obstacle < end) {
      first = findBit(pageMap, obstacle, pageCount, false);
    } else if (takeRun(first, end)) {
      raiseHighWater(end);
      return first;
    }
  }
  return 0;
}

/** The size of the pages that are taken, however full. It reads a bit for each, so it is cheap enough for every turn. */
export function bytesInPages(): f64 {
  const limit = atomic.load<u32>(PAGE_HIGH_WATER);
  let pages: u64 = 0;
  for (let page: u32 = 0; page < limit; page += 64) pages += popcnt(atomic.load<u64>(wordOf(pageMap, page)));
  return <f64>(pages * PAGE_BYTES);
}
