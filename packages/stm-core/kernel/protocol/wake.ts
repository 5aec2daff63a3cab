// Waking threads that wait for cells. A waiter marks each cell with its channel, and the next write
// takes the marks and bumps those channels. Marks are good for one wake-up, so a waiter that is
// cancelled or dies has nothing to withdraw. The one plain field, a record's channel, is owned.

import { FIRST_VERSION } from "../abi";
import { glimpse } from "../glimpse";
import { ANY_WATCHER, CELL_VERSION, CHANNELS, CHANNEL_BYTES, RECORD_CHANNEL, self, watchersOf } from "../layout";
import { isClaim } from "../words";
import { isBirth } from "./clock";

/** The part of a version that a double holds exactly. */
export function stampOf(version: u64): f64 {
  return isBirth(version) ? FIRST_VERSION : <f64>(version & (((<u64>1) << 53) - 1));
}

/** The address of the counter that this thread sleeps on. */
export function channelAddress(): usize {
  return CHANNELS + load<u32>(self, RECORD_CHANNEL) * CHANNEL_BYTES;
}

/** Whether the cell is as it was read. It may have been freed, and then either answer is harmless. */
export function isUnchanged(cell: usize, stamp: f64): bool {
  return !isClaim(glimpse<u64>(cell)) && stampOf(glimpse<u64>(cell + CELL_VERSION)) == stamp;
}

/** Marks the cell, then checks it. A writer claims and then looks for marks, so one of the two sees the other. */
export function watchCell(cell: usize, stamp: f64): bool {
  if (!hasAnyoneWaited()) atomic.store<u32>(ANY_WATCHER, 1);
  const mark = <u16>((<u32>1) << load<u32>(self, RECORD_CHANNEL));
  if ((atomic.load<u16>(watchersOf(cell)) & mark) == 0) atomic.or<u16>(watchersOf(cell), mark);
  return isUnchanged(cell, stamp);
}

export function hasAnyoneWaited(): bool {
  return atomic.load<u32>(ANY_WATCHER) != 0;
}

/** The channels to wake for a cell that was just written. */
export function takeWatchers(cell: usize): u32 {
  return atomic.load<u16>(watchersOf(cell)) == 0 ? 0 : atomic.xchg<u16>(watchersOf(cell), 0);
}

export function wake(channels: u32): void {
  for (let rest = channels; rest != 0; rest &= rest - 1) {
    const counter = CHANNELS + ctz(rest) * CHANNEL_BYTES;
    atomic.add<u32>(counter, 1);
    atomic.notify(counter, -1);
  }
}
