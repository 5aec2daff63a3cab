type Address = number;
type Flag = 0 | 1;
type Outcome = number;

/** The kernel's functions for packed elements and rings. Each is explained where it is defined. */
export interface UnversionedKernel {
  // storage.ts
  createUnversioned(classId: number, storage: number, count: number, holdIndex: number): Address;
  storageOf(object: Address): number;
  elementCount(object: Address): number;
  foundStamp(): number;

  // packed.ts
  loadInteger(element: Address, shift: number): number;
  swapInteger(element: Address, shift: number, value: number): number;
  addInteger(element: Address, shift: number, delta: number): number;
  replaceInteger(element: Address, shift: number, expected: number, value: number): Flag;
  loadLong(element: Address): bigint;
  swapLong(element: Address, value: bigint): bigint;
  addLong(element: Address, delta: bigint): bigint;
  replaceLong(element: Address, expected: bigint, value: bigint): Flag;
  loadDouble(element: Address): number;
  swapDouble(element: Address, value: number): number;
  addDouble(element: Address, delta: number): number;
  replaceDouble(element: Address, expected: number, value: number): Flag;

  // ring.ts
  offerNumber(ring: Address, value: number): Outcome;
  offerStaged(ring: Address, count: number): Outcome;
  prepareFirst(ring: Address): void;
  withdrawFirst(ring: Address): void;
  pollNumber(ring: Address): number;
  findInRing(ring: Address, position: number): number;
  removeHead(ring: Address, head: number): Outcome;
  clearRing(ring: Address): Outcome;
  ringHead(ring: Address): number;
  ringSize(ring: Address): number;
}
