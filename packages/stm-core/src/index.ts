export { atomically, atomicallyAsync, inTransaction } from "./transaction/atomically.js";
export type { AsyncTransactionOptions, Body, TransactionOptions } from "./transaction/atomically.js";
export { afterCommit, afterRollback, check, orElse, retry } from "./transaction/control.js";
export { watch } from "./transaction/watch.js";
export type { WatchOptions } from "./transaction/watch.js";
export { TransactionalRef } from "./objects/TransactionalRef.js";
export { attach, share } from "./sharing/handles.js";
export type { Handle, Shareable } from "./sharing/handles.js";
export { conflictReport, label, trackConflicts } from "./objects/conflicts.js";
export type { ConflictCount } from "./objects/conflicts.js";
export { configure, stats } from "./heap/heaps.js";
export type { Configuration, Stats } from "./heap/heaps.js";
export { DisposedError, HeapFullError, StmError, TimeoutError } from "./errors.js";
export type { StmErrorCode } from "./errors.js";

// For writing a shared class.
export { SharedObject, registerSharedClass } from "./objects/SharedObject.js";
export type { Cells } from "./cells/Cells.js";
export type { CommittedCells, UpdateStep } from "./cells/CommittedCells.js";
export type { Packed, PackedType } from "./unversioned/Packed.js";
export type { Ring } from "./unversioned/Ring.js";
export type { CellContents, ObjectContents } from "./objects/allocate.js";
export { checkFunction, checkInteger, checkIterable, listOf } from "./checks.js";
export { equalTo, hashValue } from "./values/equality.js";
export type { Matcher } from "./values/equality.js";
export { applyRecipe } from "./values/recipes.js";
export type { Recipe } from "./values/recipes.js";
