// The kernel's exports. src/heap/kernel.ts gives their types to the layer above.

export { bytesUsed } from "./memory/allocator";
export { bytesInPages } from "./memory/pages";
export { wasCommitted } from "./protocol/interruption";
export { foreignLease, leaseMilliseconds, returnLease, revokeLease, takeLease } from "./protocol/lease";
export { scratchAddress } from "./access/keys";
export { probe, refersTo } from "./access/probe";
export { fillSlot, freeSlot } from "./access/slots";
export { copyNumbers, wereNumbersSteady } from "./access/bulk";
export { lookUp, replaceByKey, replaceLookedUp } from "./access/byKey";
export { read, swapNumber } from "./access/numbers";
export {
  addHold,
  classIdOf,
  conflictTable,
  createObject,
  dropHold,
  initializeCell,
  lengthOf,
  offerConflictTable,
} from "./access/objects";
export * from "./unversioned/packed";
export { copyCells, initializeCells, shiftCells } from "./access/ranges";
export { openRange, rewind } from "./access/reads";
export * from "./unversioned/ring";
export { readTagged, swapTagged } from "./access/tagged";
export { enterScope, keepScope, undoScope } from "./access/scopes";
export { peek, peekNumber, replace, replaceNumber } from "./access/single";
export { askForSnapshot } from "./protocol/snapshot";
export { countCommit, countConflict, totalCommits, totalConflicts } from "./protocol/statistics";
export { format, heapSize, join, leave, reap } from "./threads";
export {
  commit,
  discard,
  hasWrites,
  isLogged,
  loggedCell,
  loggedCount,
  loggedStamp,
  readsSnapshot,
  write,
} from "./access/transaction";
export {
  addChild,
  blobByteLength,
  foundKind,
  foundSerial,
  isStagedSameAsFound,
  pinFound,
  pinObject,
  serialOf,
  stageBlob,
  stageConstant,
  stageFound,
  stageNumber,
  stageObject,
  unpin,
  unstage,
} from "./access/transfer";
export * from "./unversioned/storage";
export { blamedCell } from "./protocol/validation";
export { channelAddress, isUnchanged, watchCell } from "./protocol/wake";
