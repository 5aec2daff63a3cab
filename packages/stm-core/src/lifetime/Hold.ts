import { CELL_BYTES, FIRST_CELL } from "../../kernel/abi.js";
import { disposedObject } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import type { Kernel } from "../heap/kernel.js";
import { FIRST_HEAP } from "../heap/quick.js";
import { type TentativeHold, attempt } from "../transaction/attempt.js";
import type { CellRange } from "../waiting/ReadSet.js";
import { wakeWaitersOn } from "../waiting/waiters.js";
import { type Reference, references } from "../values/references.js";
import type { SharedClass } from "./classes.js";

class HeapHolds {
  /** In the order of the kernel's own list. */
  readonly listed: Hold[] = [];
  readonly openBySerial = new Map<number, Hold>();
}

const holdsByHeap = new Map<Heap, HeapHolds>();
const collected = new FinalizationRegistry<Hold>((hold) => hold.drop());

/**
 * Holds with work to do when the thread next yields. Nothing can be collected before then, so a
 * wrapper that is disposed in the turn that made it never costs a `WeakRef`.
 */
const unsettled = new Set<Hold>();
let settling = false;

/** This thread's count on a shared object, and the wrapper through which it uses it. */
export class Hold implements Reference, CellRange, TentativeHold {
  /** Copied from the heap, to save the hot path a load. */
  readonly kernel: Kernel;
  readonly heapNumber: number;
  /** The same in the first heap, and in any other a number that no attempt is ready for. */
  readonly quickNumber: number;
  readonly serial: number;
  readonly length: number;
  readonly start: number;
  readonly end: number;
  /** `length` while usable and 0 after, so that an index check also catches disposal. */
  reach = 0;
  disposed = true;
  /** Only a transaction's read has asked for it, so it goes if that work is thrown away. */
  tentative = false;
  /** The hold whose cell refers to this one as a part. */
  owner: Hold | undefined;

  readonly #siblings: HeapHolds;
  /** Its place in the kernel's list, or -1 once it is given up. */
  #index: number;
  #strong: object | undefined;
  #weak: WeakRef<object> | undefined;
  #pinned = false;
  #dropped = false;
  #parts: Map<number, Hold> | undefined;

  /** Takes charge of the hold that the kernel has just listed. */
  constructor(
    readonly heap: Heap,
    readonly address: number,
    readonly sharedClass: SharedClass,
  ) {
    this.kernel = heap.kernel;
    this.heapNumber = heap.number;
    this.quickNumber = heap.number === FIRST_HEAP ? FIRST_HEAP : -1;
    this.serial = heap.kernel.serialOf(address);
    this.length = heap.kernel.lengthOf(address);
    this.start = address + FIRST_CELL;
    this.end = this.start + this.length * CELL_BYTES;
    this.#siblings = holdsByHeap.get(heap) ?? new HeapHolds();
    holdsByHeap.set(heap, this.#siblings);
    this.#index = this.#siblings.listed.push(this) - 1;
    this.#open();
  }

  static of(value: unknown): Hold | undefined {
    const reference = references.get(value as object);
    return reference instanceof Hold ? reference : undefined;
  }

  /** Where the kernel should list the next hold. */
  static nextIndex(heap: Heap): number {
    return holdsByHeap.get(heap)?.listed.length ?? 0;
  }

  static wrapperOf(heap: Heap, serial: number): object | undefined {
    return holdsByHeap.get(heap)?.openBySerial.get(serial)?.wrapper;
  }

  static containing(heap: Heap, cell: number): Hold | undefined {
    return holdsByHeap.get(heap)?.listed.findLast(({ start, end }) => cell >= start && cell < end);
  }

  get wrapper(): object | undefined {
    return this.#strong ?? this.#weak?.deref();
  }

  wrap(wrapper: object): void {
    references.set(wrapper, this);
    this.#strong = wrapper;
    this.#settleLater();
  }

  /** Keeps the wrapper from being collected, until it is disposed. */
  pin(): void {
    this.#strong = this.wrapper;
    this.#pinned = true;
    this.tentative = false;
  }

  assertUsable(): void {
    if (this.disposed) throw disposedObject(`The ${this.sharedClass.name}`);
  }

  /** Holds `part`, if there is one, in place of whatever the cell referred to before. */
  keepPart(index: number, part: Hold | undefined): void {
    const previous = this.#parts?.get(index);
    if (previous === part) return;
    previous?.drop();
    if (part === undefined) {
      this.#parts?.delete(index);
    } else {
      part.owner = this;
      (this.#parts ??= new Map()).set(index, part);
      this.#settleLater();
    }
  }

  /** Inside a transaction it is undone with the writes, or a rerun would find the object gone. */
  dispose(): void {
    if (this.disposed) return;
    const finish = (): void => {
      wakeWaitersOn(this);
      this.drop();
    };
    if (!attempt.running) return finish();
    attempt.extra.effects.push({ undo: () => this.#open(), commit: finish });
    this.#close();
  }

  /** Gives up the hold for good. */
  drop(): void {
    this.#dropped = true;
    this.#close();
    this.#dropParts();
    if (attempt.running) attempt.extra.releases.push(() => this.#release());
    else this.#release();
  }

  dropIfTentative(): void {
    if (this.tentative) this.drop();
  }

  #open(): void {
    if (this.#dropped || !this.disposed) return;
    // Reading a disposed object from a cell makes a second wrapper, which gives way to the first.
    const rival = this.#siblings.openBySerial.get(this.serial);
    if (rival !== undefined) rival.drop();
    this.#siblings.openBySerial.set(this.serial, this);
    this.disposed = false;
    this.reach = this.length;
  }

  #close(): void {
    if (!this.disposed) this.#siblings.openBySerial.delete(this.serial);
    this.disposed = true;
    this.reach = 0;
  }

  #dropParts(): void {
    for (const part of this.#parts?.values() ?? []) part.drop();
    this.#parts = undefined;
  }

  #release(): void {
    const index = this.#index;
    if (index < 0) return;
    const { listed } = this.#siblings;
    const moved = listed[listed.length - 1];
    listed[index] = moved;
    moved.#index = index;
    this.#index = -1;
    this.kernel.dropHold(this.address, index, moved.address, --listed.length);
    this.#strong = undefined;
    unsettled.delete(this);
    if (this.#weak !== undefined) collected.unregister(this);
  }

  #settleLater(): void {
    unsettled.add(this);
    if (settling) return;
    settling = true;
    queueMicrotask(Hold.#settleAll);
  }

  static #settleAll(this: void): void {
    settling = false;
    for (const hold of unsettled) hold.#settle();
    unsettled.clear();
  }

  /** An idle thread keeps no part that another may have replaced, and no wrapper that is unused. */
  #settle(): void {
    this.#dropParts();
    if (this.#pinned || this.#strong === undefined) return;
    this.#weak = new WeakRef(this.#strong);
    collected.register(this.#strong, this, this);
    this.#strong = undefined;
  }
}
