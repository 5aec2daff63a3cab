// A shift moves pointers between cells that it overwrites, so their counts can move with them. Until the
// commit, the count is still the old cell's, and the new cell's entry holds a loan: the distance to the entry
// whose old word it will write. The lender is always written too, and lends to one entry at most.
// Plain accesses are to the log, which is owned.

import { KIND_LOAN } from "../abi";
import { glimpse } from "../glimpse";
import { ENTRY_BYTES, ENTRY_NEW, ENTRY_OLD, heapBytes } from "../layout";
import { addressOf, box } from "../words";

export function isLoan(word: u64): bool {
  return word >> 32 == box(KIND_LOAN, 0) >> 32;
}

export function loanOf(entry: usize, lender: usize): u64 {
  return box(KIND_LOAN, lender - entry);
}

export function lenderOf(entry: usize, loan: u64): usize {
  return entry + addressOf(loan);
}

/** What a written entry will store. */
export function newWordOf(entry: usize): u64 {
  const word = load<u64>(entry, ENTRY_NEW);
  return isLoan(word) ? load<u64>(lenderOf(entry, word), ENTRY_OLD) : word;
}

/** The same in another thread's log. It stays aligned and in bounds whatever it reads. */
export function glimpseNewWord(entry: usize): u64 {
  const word = glimpse<u64>(entry + ENTRY_NEW);
  return isLoan(word) ? glimpse<u64>((min(lenderOf(entry, word), heapBytes) & ~7) + ENTRY_OLD) : word;
}

/** After a commit, keeps the counts that have moved from being released. Safe to repeat. */
export function settleLoans(first: usize, end: usize): void {
  for (let entry = first; entry != end; entry += ENTRY_BYTES) {
    const word = load<u64>(entry, ENTRY_NEW);
    if (isLoan(word)) store<u64>(lenderOf(entry, word), 0, ENTRY_OLD);
  }
}
