// The kernel's exports. src/heap/kernel.ts gives their types to the layer above.

export { bytesUsed } from "./allocator";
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
export * from "./ring";
export { enterScope, keepScope, undoScope } from "./scopes";
export { peek, replace } from "./single";
export { countCommit, countConflict, totalCommits, totalConflicts } from "./statistics";
export { format, heapSize, join, reap } from "./threads";
export {
  commit,
  copyCells,
  discard,
  hasWrites,
  initializeCells,
  isLogged,
  loggedCell,
  loggedCount,
  loggedStamp,
  rewind,
  write,
} from "./transaction";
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
export { channelAddress, watchCell } from "./wake";
