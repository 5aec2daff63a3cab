// The clock, and its epochs. A hot cell's version runs ahead of the clock, but never into a later epoch. So a reader
// that starts an epoch divides all commits in two: those that read the clock before it, whose versions are below the
// epoch's start, and the rest.
//
// The clock only rises. It is odd while a snapshot may be open, which tells a commit so at no cost.

import { FIRST_VERSION } from "../abi";
import { CLOCK, EPOCH } from "../layout";

export function readClock(): u64 {
  return atomic.load<u64>(CLOCK);
}

export function epochOf(version: u64): u64 {
  return version & ~(<u64>EPOCH - 1);
}

export function hasSnapshots(clock: u64): bool {
  return (clock & 1) != 0;
}

/** The version of a cell that has never been written. Any reader may take it as if it had always been there. */
export function birthVersion(): u64 {
  return epochOf(readClock()) + FIRST_VERSION;
}

export function isBirth(version: u64): bool {
  return version - epochOf(version) == FIRST_VERSION;
}

/** One try. It never stops at the start of an epoch, from where a commit would take a birth's version. */
export function raiseClock(from: u64, least: u64, withSnapshots: bool): bool {
  return atomic.cmpxchg<u64>(CLOCK, from, (((least + 1) | 3) - 1) | (<u64>withSnapshots)) == from;
}

export function versionAfter(newest: u64, clock: u64): u64 {
  return max(newest, clock) + 1;
}

function enterNextEpoch(newest: u64): u64 {
  while (true) {
    const clock = readClock();
    if (epochOf(versionAfter(newest, clock)) == epochOf(clock)) return clock;
    raiseClock(clock, versionAfter(newest, clock), hasSnapshots(clock));
  }
}

/** A reading in whose epoch the commit's version lies. `newest` is the highest version that it replaces. */
export function clockForCommit(newest: u64): u64 {
  const clock = readClock();
  return (versionAfter(newest, clock) ^ clock) < EPOCH ? clock : enterNextEpoch(newest);
}
