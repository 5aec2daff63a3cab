// Logging several cells of held objects with one check of the log, where `open` makes one for each. Until that check the
// cells may not fit together, so nothing that was read in a batch is shown or acted on before it has ended well.

import { CONFLICT } from "../abi";
import { INLINE_ENTRY_CAPACITY, TRANSACTION_LOG, self } from "../layout";
import { countIn } from "../memory/vectors";
import { committedVersion, readCommitted } from "../protocol/claims";
import { changing, setChanging } from "../protocol/interruption";
import { SHORT_LOG, appendEntry, endOf, entryAt, scan } from "../protocol/log";
import { quickReads } from "../protocol/snapshot";
import { revalidate } from "../protocol/validation";
import { fail, open, rewind } from "./reads";

/** A batch finds entries by a scan, and never grows the log. Until it links a long log's buckets, a lease may miss cells. */
const MOST_ENTRIES: u32 = INLINE_ENTRY_CAPACITY / 2;

/** False in a long log or a snapshot, where a read costs no pass over the log anyway. */
let isBatching = false;

export function beginBatch(): void {
  isBatching = !changing && countIn(self + TRANSACTION_LOG) < quickReads;
  if (isBatching) setChanging(true);
}

/** If it is false, the failure is the found kind. */
export function endBatch(): bool {
  if (!isBatching) return true;
  isBatching = false;
  const log = self + TRANSACTION_LOG;
  const holds = countIn(log) > SHORT_LOG ? rewind(countIn(log)) : revalidate(entryAt(log, 0), endOf(log));
  setChanging(false);
  if (!holds) fail(CONFLICT);
  return holds;
}

/** As `open`. The entry stays where it is only until the next call. */
export function openInBatch(cell: usize): usize {
  const log = self + TRANSACTION_LOG;
  if (!isBatching || countIn(log) == MOST_ENTRIES) return endBatch() ? open(cell) : 0;
  const end = endOf(log);
  const known = inline.always(scan(entryAt(log, 0), end, cell));
  if (known != 0) return known;
  const word = inline.always(readCommitted(cell));
  inline.always(appendEntry(log, end, cell, committedVersion, word));
  return end;
}
