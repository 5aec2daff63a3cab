import { KERNEL_BASE64 } from "../../kernel/binary.js";
import { kernelUnavailable } from "../errors.js";
import { NodeBuffer } from "../platform.js";
import type { UnversionedKernel } from "./unversioned.js";

type Address = number;
type Flag = 0 | 1;
/** OK, or one of the failures in abi.ts. */
type Outcome = number;

/** One thread's instance of the kernel. Each function is explained where it is defined. */
export interface Kernel extends UnversionedKernel {
  // threads.ts
  format(heapBytes: number, id: number): void;
  heapSize(): number;
  join(thread: number, supervisor: number): Flag;
  leave(): void;
  reap(thread: number): void;

  // objects.ts
  createObject(classId: number, length: number, holdIndex: number): Address;
  initializeCell(cell: Address): void;
  classIdOf(object: Address): number;
  lengthOf(object: Address): number;
  addHold(object: Address, index: number): Flag;
  dropHold(object: Address, index: number, moved: Address, last: number): void;
  conflictTable(): Address;
  offerConflictTable(object: Address): void;

  // numbers.ts, tagged.ts, reads.ts, transaction.ts, ranges.ts, scopes.ts, interruption.ts and validation.ts
  read(cell: Address): number;
  swapNumber(cell: Address, value: number): number;
  readTagged(start: Address, tag: number, id: number, index: number): number;
  swapTagged(start: Address, tag: number, id: number, index: number, value: number): number;
  write(cell: Address): Outcome;
  copyCells(to: Address, from: Address, count: number): Outcome;
  initializeCells(to: Address, from: Address, count: number): Outcome;
  shiftCells(gap: Address, end: Address, empty: Address): Outcome;
  openRange(first: Address, count: number): Outcome;
  commit(): Outcome;
  wasCommitted(): Flag;
  discard(): void;
  rewind(count: number): Flag;
  askForSnapshot(): void;
  readsSnapshot(): Flag;
  hasWrites(): Flag;
  isLogged(cell: Address): Flag;
  loggedCount(): number;
  loggedCell(index: number): Address;
  loggedStamp(index: number): number;
  enterScope(): number;
  keepScope(mark: number, outerMark: number): void;
  undoScope(mark: number, outerMark: number): void;
  blamedCell(): Address;

  // keys.ts, probe.ts, slots.ts, byKey.ts and bulk.ts
  scratchAddress(): Address;
  refersTo(cell: Address, object: Address): number;
  probe(
    root: Address,
    directory: Address,
    table: Address,
    mask: number,
    slotCells: number,
    hash: number,
    number: number,
    bytes: number,
  ): number;
  fillSlot(slot: Address, slotCells: number, counter: Address, hash: number, number: number, bytes: number): number;
  freeSlot(first: Address, mask: number, slotCells: number, counter: Address, slot: number): number;
  lookUp(root: Address, slotCells: number, hash: number, number: number, bytes: number, isWhole: Flag): number;
  replaceLookedUp(value: number): Flag;
  replaceByKey(root: Address, slotCells: number, hash: number, number: number, bytes: number): Flag;
  copyNumbers(first: Address, count: number, isFirstPart: boolean): Flag;
  wereNumbersSteady(first: Address, count: number): Flag;

  // single.ts
  peek(cell: Address): number;
  peekNumber(cell: Address): number;
  replace(cell: Address, hasKey: false): Outcome;
  replaceNumber(cell: Address, expected: number, value: number): Flag;

  // transfer.ts
  foundKind(): number;
  foundSerial(): number;
  pinFound(): Address;
  pinObject(object: Address, serial: number): Flag;
  unpin(): void;
  serialOf(block: Address): number;
  blobByteLength(blob: Address): number;
  stageNumber(value: number): void;
  stageConstant(kind: number): void;
  stageObject(object: Address): void;
  stageFound(): Flag;
  stageBlob(byteLength: number, children: number): Address;
  addChild(blob: Address, object: Address): void;
  isStagedSameAsFound(): Flag;
  unstage(): void;

  // lease.ts
  takeLease(log2Milliseconds: number): Flag;
  returnLease(): void;
  foreignLease(): number;
  leaseMilliseconds(lease: number): number;
  revokeLease(lease: number): void;

  // wake.ts
  channelAddress(): Address;
  isUnchanged(cell: Address, stamp: number): Flag;
  watchCell(cell: Address, stamp: number): Flag;

  // statistics.ts, allocator.ts and pages.ts
  countCommit(): void;
  countConflict(): void;
  totalCommits(): number;
  totalConflicts(): number;
  bytesUsed(): number;
  bytesInPages(): number;
}

let compiled: WebAssembly.Module | undefined;

function decodeKernel(): Uint8Array<ArrayBuffer> {
  if (NodeBuffer) return NodeBuffer.from(KERNEL_BASE64, "base64");
  return Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
}

export function compileKernel(): WebAssembly.Module {
  try {
    return (compiled ??= new WebAssembly.Module(decodeKernel()));
  } catch (cause) {
    throw kernelUnavailable(cause);
  }
}

export function instantiateKernel(memory: WebAssembly.Memory): Kernel {
  return new WebAssembly.Instance(compileKernel(), { env: { memory } }).exports as unknown as Kernel;
}
