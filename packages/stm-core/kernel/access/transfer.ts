// How values other than numbers cross to and from JavaScript, which never sees a 64-bit word.
// A read leaves its word "found"; a write takes the word that was "staged".
//
// The staged and pinned words are owned. A staged blob is fresh, here and where JavaScript fills it.
// A block that is pinned or held is published, here and where JavaScript decodes it.

import { BLOB_PAYLOAD, KIND_BLOB, KIND_OBJECT } from "../abi";
import {
  childSlot,
  createBlock,
  isObject,
  releaseBlock,
  replaceOwned,
  retainBlock,
  takeOwned,
  tryRetain,
} from "../memory/blocks";
import { settle } from "../protocol/claims";
import { glimpse } from "../glimpse";
import {
  BLOCK_ALIGNMENT,
  BLOCK_PARTS,
  BLOCK_SERIAL,
  BLOCK_TAG,
  CELL_VERSION,
  RECORD_PINNED,
  RECORD_STAGED,
  heapBytes,
  self,
} from "../layout";
import { isKeptBySnapshot, overtakeSnapshot } from "../protocol/snapshot";
import { blame } from "../protocol/validation";
import { isStill, isWayStill } from "../protocol/unheld";
import { addressOf, box, isCounted, isNumber, kindOf, numberWord } from "../words";

export let foundWord: u64 = 0;
/** The cell whose count keeps the found block alive, or 0 if this thread's log has one. */
export let foundCell: usize = 0;
export let foundVersion: u64 = 0;

export function setFound(word: u64, cell: usize, version: u64): void {
  foundWord = word;
  foundCell = cell;
  foundVersion = version;
}

/** Added to `foundCell` if the thread does not hold its object. */
export const UNHELD: usize = 1;

export function setFoundUnheld(word: u64, cell: usize, version: u64): void {
  setFound(word, cell + UNHELD, version);
}

/** What a read returns. Boxed words stay in here, so that no engine sees their NaN payloads. */
export function asNumber(word: u64): f64 {
  return isNumber(word) ? reinterpret<f64>(word) : NaN;
}

export function foundKind(): i32 {
  return kindOf(foundWord);
}

/** A cell has a count on its block while it is unclaimed and has the same version. After that, a snapshot may have one. */
export function isFoundAlive(): bool {
  if (foundCell == 0) return true;
  if (foundCell & UNHELD) return isStill(foundCell - UNHELD, foundVersion) && isWayStill();
  settle(foundCell);
  if (atomic.load<u64>(foundCell, CELL_VERSION) == foundVersion || isKeptBySnapshot(foundVersion)) return true;
  blame(foundCell);
  return false;
}

/**
 * The found block's serial, or 0 if its cell has changed. It writes nothing shared, so that readers scale.
 *
 * As in any sequence lock, a recheck vouches for the glimpse. The block is overwritten only after a CAS has
 * changed the cell and a later decrement has read zero. x86 and ARM keep a store behind both, ARM because it
 * orders a store-release before a later load-acquire. So a recheck sees that CAS if the glimpse saw the overwrite.
 * The language's model alone would promise this only if the recheck were a write.
 */
export function foundSerial(): f64 {
  const serial = glimpse<u64>(addressOf(foundWord) + BLOCK_SERIAL);
  return isFoundAlive() ? <f64>serial : 0;
}

function retainFoundInto(slot: usize): bool {
  if (isCounted(foundWord) && !tryRetain(addressOf(foundWord))) {
    blame(foundCell);
    return false;
  }
  replaceOwned(slot, foundWord);
  if (!isCounted(foundWord) || isFoundAlive()) return true;
  replaceOwned(slot, 0);
  return false;
}

/** Keeps the found block alive until `unpin`. Returns it, or 0 if its cell has changed. */
export function pinFound(): usize {
  return retainFoundInto(self + RECORD_PINNED) ? addressOf(foundWord) : 0;
}

/** Pins the object that a handle names, if it still exists. Any address is safe to try. */
export function pinObject(address: usize, serial: f64): bool {
  overtakeSnapshot();
  if (address >= heapBytes || address % BLOCK_ALIGNMENT != 0 || !tryRetain(address)) return false;
  if (!isObject(address) || serialOf(address) != serial) {
    releaseBlock(address);
    return false;
  }
  replaceOwned(self + RECORD_PINNED, box(KIND_OBJECT, address));
  return true;
}

export function unpin(): void {
  replaceOwned(self + RECORD_PINNED, 0);
}

export function serialOf(block: usize): f64 {
  return <f64>load<u64>(block, BLOCK_SERIAL);
}

export function stagedWord(): u64 {
  return load<u64>(self, RECORD_STAGED);
}

export function takeStaged(): u64 {
  return takeOwned(self + RECORD_STAGED);
}

export function unstage(): void {
  replaceOwned(self + RECORD_STAGED, 0);
}

export function stageNumber(value: f64): void {
  replaceOwned(self + RECORD_STAGED, numberWord(value));
}

export function stageConstant(kind: i32): void {
  replaceOwned(self + RECORD_STAGED, box(kind, 0));
}

/** For an object that this thread holds. */
export function stageObject(object: usize): void {
  retainBlock(object, 1);
  replaceOwned(self + RECORD_STAGED, box(KIND_OBJECT, object));
}

/** Stages the found word itself, with no re-encoding. False if its cell has changed. */
export function stageFound(): bool {
  return retainFoundInto(self + RECORD_STAGED);
}

/** A blob for the caller to fill, or 0. The claim that later stores it publishes its bytes. */
export function stageBlob(byteLength: u32, children: u32): usize {
  const blob = createBlock(byteLength, <u64>BLOB_PAYLOAD + ((byteLength + 3) & ~3) + ((<u64>children) << 2));
  if (blob != 0) replaceOwned(self + RECORD_STAGED, box(KIND_BLOB, blob));
  return blob;
}

/** Makes the staged blob keep alive an object that this thread holds. */
export function addChild(blob: usize, object: usize): void {
  const children = load<u32>(blob, BLOCK_PARTS);
  retainBlock(object, 1);
  store<u32>(childSlot(blob, children), object);
  store<u32>(blob, children + 1, BLOCK_PARTS);
}

export function blobByteLength(blob: usize): u32 {
  return load<u32>(blob, BLOCK_TAG);
}

/** Whether writing the staged value over the found one would change nothing. */
export function isStagedSameAsFound(): bool {
  const staged = stagedWord();
  if (!isCounted(staged) || !isCounted(foundWord)) return staged == foundWord;
  if (pinFound() == 0) return false;
  const ours = addressOf(staged);
  const theirs = addressOf(foundWord);
  const same =
    ours == theirs ||
    (!isObject(ours) &&
      blobByteLength(ours) == blobByteLength(theirs) &&
      memory.compare(ours + BLOB_PAYLOAD, theirs + BLOB_PAYLOAD, blobByteLength(ours)) == 0);
  unpin();
  return same;
}
