// The kernel's exports. src/heap/kernel.ts gives their types to the layer above.

export { bytesUsed } from "./allocator";
export { wasCommitted } from "./interruption";
export { foreignLease, leaseMilliseconds, returnLease, revokeLease, takeLease } from "./lease";
export { read, swapNumber } from "./numbers";
export {
  addHold,
  classIdOf,
  conflictTable,
  createObject,
  dropHold,
  initializeCell,
  lengthOf,
  offerConflictTable,
} from "./objects";
export * from "./packed";
export { copyCells, initializeCells, shiftCells } from "./ranges";
export { openRange, rewind } from "./reads";
export * from "./ring";
export { enterScope, keepScope, undoScope } from "./scopes";
export { peek, peekNumber, replace, replaceNumber } from "./single";
export { countCommit, countConflict, totalCommits, totalConflicts } from "./statistics";
export { format, heapSize, join, reap } from "./threads";
export { commit, discard, hasWrites, isLogged, loggedCell, loggedCount, loggedStamp, write } from "./transaction";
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
} from "./transfer";
export * from "./unversioned";
export { blamedCell } from "./validation";
export { channelAddress, isUnchanged, watchCell } from "./wake";
