// A wait-free ring for one producer and one consumer. The items are the slots from head to tail, and
// an offer or a poll takes effect at the one CAS that moves its end. A successor can therefore take
// over from a thread that died at any step.
//
// A second producer or consumer can lose or repeat items, but do no worse. A slot owns a count on its
// word and is only ever exchanged, so each count is released once. Positions are masked, and the ends
// move only forwards. Whoever loses the CAS on an end reports CONFLICT.

import { CONFLICT, OK, RING_EMPTY, RING_FULL } from "../abi";
import { release, replaceOwned, tryRetain } from "../memory/blocks";
import {
  RECORD_PINNED,
  RING_HEAD,
  RING_HEAD_SEEN,
  RING_SLOTS,
  RING_SLOT_BYTES,
  RING_TAIL,
  RING_TAIL_SEEN,
  self,
} from "../layout";
import { overtakeSnapshot } from "../protocol/snapshot";
import { asNumber, setFound, takeStaged, unpin, unstage } from "../access/transfer";
import { elementCount } from "./storage";
import { UNWRITTEN, addressOf, box, isCounted, isNumber, numberWord } from "../words";

function slotAt(ring: usize, position: u32): usize {
  return ring + RING_SLOTS + (position & (elementCount(ring) - 1)) * RING_SLOT_BYTES;
}

function fill(slot: usize, word: u64): void {
  const previous = atomic.xchg<u64>(slot, word);
  if (isCounted(previous)) release(previous);
}

/** Leaves the word that slots start with. It owns nothing, and reads as no item. */
function vacate(slot: usize): void {
  fill(slot, UNWRITTEN);
}

function advance(end: usize, from: u32, count: u32): i32 {
  return atomic.cmpxchg<u32>(end, from, from + count) == from ? OK : CONFLICT;
}

// Each end remembers where it last saw the other, and reads that cache line only when it must. A memo
// is never ahead of the truth, so a stale one is harmless.

function hasRoom(ring: usize, tail: u32, count: u32): bool {
  const lowestHead = tail + count - elementCount(ring);
  const seen = atomic.load<u32>(ring, RING_HEAD_SEEN);
  if (<i32>(seen - lowestHead) >= 0) return true;
  const head = ringHead(ring);
  if (head != seen) atomic.store<u32>(ring, head, RING_HEAD_SEEN);
  return <i32>(head - lowestHead) >= 0;
}

function hasItem(ring: usize, head: u32): bool {
  const seen = atomic.load<u32>(ring, RING_TAIL_SEEN);
  if (<i32>(seen - head) > 0) return true;
  const tail = ringTail(ring);
  if (tail != seen) atomic.store<u32>(ring, tail, RING_TAIL_SEEN);
  return tail != head;
}

export function ringHead(ring: usize): u32 {
  return atomic.load<u32>(ring, RING_HEAD);
}

function ringTail(ring: usize): u32 {
  return atomic.load<u32>(ring, RING_TAIL);
}

/** Exact for either end. Another thread may count items that were never there together. */
export function ringSize(ring: usize): u32 {
  const head = ringHead(ring);
  return min(ringTail(ring) - head, elementCount(ring));
}

export function offerNumber(ring: usize, value: f64): i32 {
  const tail = ringTail(ring);
  if (!inline.always(hasRoom(ring, tail, 1))) return RING_FULL;
  inline.always(fill(slotAt(ring, tail), numberWord(value)));
  return advance(ring + RING_TAIL, tail, 1);
}

/** Offers `count` items, of which the last is the staged value. With two, `prepareFirst` placed the other. */
export function offerStaged(ring: usize, count: u32): i32 {
  const tail = ringTail(ring);
  if (!hasRoom(ring, tail, count)) {
    unstage();
    return RING_FULL;
  }
  fill(slotAt(ring, tail + count - 1), takeStaged());
  return advance(ring + RING_TAIL, tail, count);
}

/** Puts the staged value just past the tail, where no consumer looks. There must be room. */
export function prepareFirst(ring: usize): void {
  fill(slotAt(ring, ringTail(ring)), takeStaged());
}

export function withdrawFirst(ring: usize): void {
  vacate(slotAt(ring, ringTail(ring)));
}

/** Removes the first item if it is a number. Otherwise it finds RING_EMPTY, CONFLICT, or OK for another item. */
export function pollNumber(ring: usize): f64 {
  const head = ringHead(ring);
  let outcome = RING_EMPTY;
  if (inline.always(hasItem(ring, head))) {
    const word = atomic.load<u64>(slotAt(ring, head));
    outcome = isNumber(word) ? advance(ring + RING_HEAD, head, 1) : OK;
    if (outcome == OK && isNumber(word)) return reinterpret<f64>(word);
  }
  setFound(box(outcome, 0), 0, 0);
  return NaN;
}

/** Reads a slot, from any thread. A block that it finds is pinned, and the caller must unpin it. */
export function findInRing(ring: usize, position: u32): f64 {
  const slot = slotAt(ring, position);
  while (true) {
    const word = atomic.load<u64>(slot);
    if (isCounted(word)) {
      if (!tryRetain(addressOf(word))) continue;
      replaceOwned(self + RECORD_PINNED, word);
      // The pinned block may be a newer one at the same address, and is right only if the slot has it now.
      if (atomic.load<u64>(slot) != word) {
        unpin();
        continue;
      }
      overtakeSnapshot();
    }
    setFound(word, 0, 0);
    return asNumber(word);
  }
}

/** The slot goes first, as the producer may fill it once the head has passed. A successor skips it. */
export function removeHead(ring: usize, head: u32): i32 {
  if (ringHead(ring) != head || !hasItem(ring, head)) return CONFLICT;
  vacate(slotAt(ring, head));
  return advance(ring + RING_HEAD, head, 1);
}

/** Removes the items that are there now, oldest first. */
export function clearRing(ring: usize): i32 {
  const head = ringHead(ring);
  const size = ringSize(ring);
  for (let removed: u32 = 0; removed < size; removed++) {
    if (removeHead(ring, head + removed) != OK) return CONFLICT;
  }
  return OK;
}
