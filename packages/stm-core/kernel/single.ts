// Reads and writes of one cell that bypass the transaction. They use the same commit, on a log of
// their own, so a transaction may be open around them.

import { OK } from "./abi";
import { committedVersion, readCommitted } from "./claims";
import { abandonLog, closeLog, commitLog } from "./commit";
import { ENTRY_NEW, LOG_OWNS_COUNTS, LOG_WRITES, RECORD_STAGED, SINGLE_LOG, self } from "./layout";
import { appendEntry, entryAt } from "./log";
import { asNumber, foundVersion, foundWord, setFound, takeStaged } from "./transfer";
import { countIn } from "./vectors";
import { UNWRITTEN } from "./words";

export function peek(cell: usize): f64 {
  const word = readCommitted(cell);
  setFound(word, cell, committedVersion);
  return asNumber(word);
}

/** Writes the staged value if the cell is as `peek` found it. On failure the value stays staged. */
export function replace(cell: usize): i32 {
  const log = self + SINGLE_LOG;
  if (countIn(log) != 0) abandonLog(log);
  const entry = entryAt(log, 0);
  appendEntry(log, entry, cell, foundVersion, foundWord);
  store<u32>(log, 1, LOG_OWNS_COUNTS);
  const word = takeStaged();
  store<u64>(entry, word, ENTRY_NEW);
  store<u32>(log, 1, LOG_WRITES);
  const outcome = commitLog(log);
  if (outcome != OK) {
    store<u64>(entry, UNWRITTEN, ENTRY_NEW);
    store<u64>(self, word, RECORD_STAGED);
  }
  closeLog(log);
  return outcome;
}
