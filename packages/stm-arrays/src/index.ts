export { TransactionalReferenceArray } from "./TransactionalReferenceArray.js";
export type { TransactionalReferenceArrayConstructor } from "./TransactionalReferenceArray.js";
export { TransactionalArrayList } from "./TransactionalArrayList.js";
export { TransactionalTable } from "./TransactionalTable.js";
export { TransactionalQueue } from "./TransactionalQueue.js";
export { TransactionalMap } from "./TransactionalMap.js";
export { TransactionalSet } from "./TransactionalSet.js";
export type { SetLike } from "./hashing/algebra.js";
