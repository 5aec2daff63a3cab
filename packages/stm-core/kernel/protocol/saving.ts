// A commit's part in snapshots. Before it decides, it saves the words that it is the first to overwrite since each one
// began. So a snapshot costs one copy of a cell at most, and nothing for objects made after it, however long it lasts.
//
// Plain accesses are to the log and the record, which are owned, and to the node, which is fresh.

import { BLOB_PAYLOAD, KIND_BLOB } from "../abi";
import {
  BLOCK_PARTS,
  ENTRY_BYTES,
  ENTRY_OLD,
  ENTRY_VERSION,
  LOG_DECISION,
  NODE_ENTRIES,
  RECORD_SAVING,
  RECORD_SNAPSHOT,
  SAVED_BYTES,
  SAVED_CELL,
  SAVED_WORD,
  firstRecord,
  nextRecord,
  self,
} from "../layout";
import { childSlot, createBlock, releaseBlock, replaceOwned, takeOwned, tryRetain } from "../memory/blocks";
import { headOf, isOpen, push, revoke } from "../memory/saved";
import { addressOf, box, isCounted } from "../words";
import { epochOf } from "./clock";
import { cellOf, endOf, entryAt, isWritten } from "./log";

function overwritesOlder(entry: usize, start: u64): bool {
  return isWritten(entry) && load<u64>(entry, ENTRY_VERSION) < start;
}

function countOlder(log: usize, start: u64): u32 {
  let count: u32 = 0;
  for (let entry = entryAt(log, 0); entry != endOf(log); entry += ENTRY_BYTES) {
    if (overwritesOlder(entry, start)) count++;
  }
  return count;
}

/** If the commit has been aborted, a block may be gone or another, and the node must not be used. */
function fillNode(node: usize, log: usize, start: u64): void {
  let saved = node + NODE_ENTRIES;
  for (let entry = entryAt(log, 0); entry != endOf(log); entry += ENTRY_BYTES) {
    if (!overwritesOlder(entry, start)) continue;
    const word = load<u64>(entry, ENTRY_OLD);
    store<u32>(saved, cellOf(entry), SAVED_CELL);
    store<u64>(saved, word, SAVED_WORD);
    saved += SAVED_BYTES;
    if (!isCounted(word) || !tryRetain(addressOf(word))) continue;
    const children = load<u32>(node, BLOCK_PARTS);
    store<u32>(childSlot(node, children), addressOf(word));
    store<u32>(node, children + 1, BLOCK_PARTS);
  }
}

export function dropUnsavedNode(): void {
  replaceOwned(self + RECORD_SAVING, 0);
}

function isUndecided(log: usize, lastDecision: u64): bool {
  return atomic.load<u64>(log, LOG_DECISION) == lastDecision;
}

function saveFor(record: usize, head: u64, start: u64, log: usize, lastDecision: u64): void {
  const count = countOlder(log, start);
  if (count == 0) return;
  const length = <u32>(NODE_ENTRIES - BLOB_PAYLOAD) + count * SAVED_BYTES;
  const node = createBlock(length, <u64>BLOB_PAYLOAD + length + (count << 2));
  if (node == 0) {
    revoke(record);
    return;
  }
  replaceOwned(self + RECORD_SAVING, box(KIND_BLOB, node));
  // Otherwise the node could be at the address of one of the words, and so become its own child.
  if (isUndecided(log, lastDecision)) fillNode(node, log, start);
  // The claims have then stood since before the clock was read, so these words were there at the start.
  const isCurrent = isUndecided(log, lastDecision);
  takeOwned(self + RECORD_SAVING);
  if (!isCurrent || !push(record, head, node)) releaseBlock(node);
}

/** For a commit that has all its claims, and then read `clock`. It cannot fail: with no room, the snapshot does. */
export function saveForSnapshots(log: usize, clock: u64, lastDecision: u64): void {
  if (inline.always(countOlder(log, epochOf(clock))) == 0) return;
  for (let record = firstRecord(); record != 0; record = nextRecord(record)) {
    const head = headOf(record);
    if (!isOpen(head)) continue;
    // If this is a later snapshot's start, the head has another generation by now.
    const start = atomic.load<u64>(record, RECORD_SNAPSHOT);
    if (start <= clock) saveFor(record, head, start, log, lastDecision);
  }
}
