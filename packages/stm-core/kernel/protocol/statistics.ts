// Each thread counts in its own record, and a reader adds them up.

import { glimpse } from "../glimpse";
import { RECORD_COMMITS, RECORD_CONFLICTS, firstRecord, nextRecord, self } from "../layout";

/** Owned, and glimpsed by others: statistics may lag, and an atomic store would tax every commit. */
export function countCommit(): void {
  store<u64>(self, load<u64>(self, RECORD_COMMITS) + 1, RECORD_COMMITS);
}

export function countConflict(): void {
  atomic.add<u64>(self, 1, RECORD_CONFLICTS);
}

function sumOverRecords(field: usize): f64 {
  let total: u64 = 0;
  for (let record = firstRecord(); record != 0; record = nextRecord(record)) {
    total += glimpse<u64>(record + field);
  }
  return <f64>total;
}

export function totalCommits(): f64 {
  return sumOverRecords(RECORD_COMMITS);
}

export function totalConflicts(): f64 {
  return sumOverRecords(RECORD_CONFLICTS);
}
