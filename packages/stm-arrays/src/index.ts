export { TransactionalReferenceArray } from "./TransactionalReferenceArray.js";
export type { TransactionalReferenceArrayConstructor } from "./TransactionalReferenceArray.js";
