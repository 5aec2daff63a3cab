// Priority for a transaction that keeps losing. Writers give way only on cells in the holder's
// log, and any of them may end the lease once it has waited out its term. Correctness never
// depends on anything here.

import { LEASE, RECORD_BYTES, TRANSACTION_LOG, self } from "../layout";
import { findForeignEntry } from "./log";

let sequence: u32 = 0;

function holderOf(lease: u32): usize {
  return lease & ~(RECORD_BYTES - 1);
}

export function holdsLease(): bool {
  return holderOf(atomic.load<u32>(LEASE)) == self;
}

/** Another thread's lease, or 0. */
export function foreignLease(): u32 {
  const lease = atomic.load<u32>(LEASE);
  return holderOf(lease) == self ? 0 : lease;
}

export function leaseCovers(lease: u32, cell: usize): bool {
  return findForeignEntry(holderOf(lease) + TRANSACTION_LOG, cell) != 0;
}

export function leaseMilliseconds(lease: u32): u32 {
  return 1 << (lease & 15);
}

/** In milliseconds, if the log's transaction has the lease, and otherwise 0. */
export function leaseTermOf(log: usize): u32 {
  const lease = atomic.load<u32>(LEASE);
  return holderOf(lease) + TRANSACTION_LOG == log ? leaseMilliseconds(lease) : 0;
}

export function takeLease(log2Milliseconds: u32): bool {
  const lease = (<u32>self) | ((++sequence & 255) << 4) | log2Milliseconds;
  return atomic.cmpxchg<u32>(LEASE, 0, lease) == 0;
}

export function revokeLease(lease: u32): void {
  atomic.cmpxchg<u32>(LEASE, lease, 0);
}

export function returnLease(): void {
  const lease = atomic.load<u32>(LEASE);
  if (holderOf(lease) == self) revokeLease(lease);
}
