import { CELL_BYTES, FIRST_CELL } from "../../kernel/abi.js";
import { disposedObject } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import type { Kernel } from "../heap/kernel.js";
import { DISPOSING, Holding, READ } from "../scope/Holding.js";
import { attempt, readyStateOf } from "../transaction/attempt.js";
import { type Reference, references } from "../values/references.js";
import type { CellRange } from "../waiting/ReadSet.js";
import { waits, wakeWaitersOn } from "../waiting/waiters.js";
import { SerialTable } from "./SerialTable.js";
import type { SharedClass } from "./classes.js";
import { type Collectable, feelHeap, unwatch, watchForCollection } from "./collection.js";
import { type Count, enlist, releaseCount } from "./counts.js";
import { heldParts } from "./owners.js";

/** The usable holds in each heap, by heap number. */
const openByHeap: SerialTable<Hold>[] = [];

// What is left to do when the thread next yields. Nothing can be collected before then, so a wrapper
// that is disposed in the turn that made it never costs a `WeakRef`.
let firstUnsettled = 0;
const withParts = new Set<Hold>();
let settling = false;

/** This thread's count on a shared object, and the wrapper through which it uses it. Scopes say when it ends. */
export class Hold extends Holding implements Reference, CellRange, Count, Collectable {
  /** Copied from the heap, to save the hot path a load. */
  readonly kernel: Kernel;
  readonly readyState: number;
  readonly serial: number;
  readonly length: number;
  readonly start: number;
  readonly limit: number;
  readonly waitsBefore = waits.begun;
  index = -1;
  nextInBucket: Hold | undefined = undefined;
  /** `length` while usable and 0 after, so that an index check also catches disposal. */
  reach = 0;
  disposed = true;
  /** The hold whose cell refers to this one as a part. */
  owner: Hold | undefined = undefined;

  #strong: object | undefined;
  #weak: WeakRef<object> | undefined;
  #pinned = false;
  #dropped = false;
  /** By cell. */
  #parts: (Hold | undefined)[] | undefined;

  private constructor(
    readonly heap: Heap,
    readonly address: number,
    readonly sharedClass: SharedClass,
    terms: number,
  ) {
    super(terms);
    this.kernel = heap.kernel;
    this.readyState = readyStateOf(heap);
    this.serial = heap.kernel.serialOf(address);
    this.length = heap.kernel.lengthOf(address);
    this.start = address + FIRST_CELL;
    this.limit = this.start + this.length * CELL_BYTES;
    enlist(this);
    this.list();
    this.#open();
  }

  /** Takes charge of the count that the kernel has just listed. */
  static adopt(heap: Heap, address: number, sharedClass: SharedClass, terms: number): Hold {
    if (attempt.running) void attempt.extra;
    return new Hold(heap, address, sharedClass, terms);
  }

  static of(value: unknown): Hold | undefined {
    const reference = typeof value === "object" && value !== null ? references.get(value) : undefined;
    return reference instanceof Hold ? reference : undefined;
  }

  /** The wrapper that the thread already has, if any, which is now also wanted on these terms. */
  static wrapperOf(heap: Heap, serial: number, terms: number): object | undefined {
    const hold = openByHeap[heap.number - 1]?.get(serial);
    hold?.renew(terms);
    return hold?.wrapper;
  }

  static containing(heap: Heap, cell: number): Hold | undefined {
    const contains = (hold: Hold): boolean => hold.heap === heap && cell >= hold.start && cell < hold.limit;
    return Holding.find(contains as (holding: Holding) => boolean) as Hold | undefined;
  }

  get wrapper(): object | undefined {
    return this.#strong ?? this.#weak?.deref();
  }

  wrap(wrapper: object): void {
    references.set(wrapper, this);
    this.#strong = wrapper;
    Hold.#settleLater();
  }

  /** Exempts it from every scope, and keeps the wrapper from being collected, until it is disposed. */
  pin(): void {
    this.renew(0);
    this.#strong = this.wrapper;
    this.#pinned = true;
  }

  assertUsable(): void {
    if (this.disposed) throw disposedObject(`The ${this.sharedClass.name}`);
  }

  /** Lets `use` read the object, even if it has been disposed. It must not have been released. */
  whileUsable<T>(use: () => T): T {
    const { reach, disposed } = this;
    this.reach = this.length;
    this.disposed = false;
    try {
      return use();
    } finally {
      this.reach = reach;
      this.disposed = disposed;
    }
  }

  /** The part that the cell referred to when it was last read. */
  knownPart(index: number): Hold | undefined {
    return this.#parts?.[index];
  }

  /** Holds `part`, if there is one, in place of whatever the cell referred to before. */
  keepPart(index: number, part: Hold | undefined): void {
    const previous = this.knownPart(index);
    if (previous === part) return;
    previous?.drop();
    if (part === undefined) {
      (this.#parts as (Hold | undefined)[])[index] = undefined;
    } else {
      // It goes with its owner, so a loop of scopes need not take it again and again.
      part.renew(READ);
      part.owner = this;
      heldParts.add(part);
      (this.#parts ??= [])[index] = part;
      withParts.add(this);
      Hold.#settleLater();
    }
  }

  /** Inside a transaction it is undone with the writes, or a rerun would find the object gone. */
  dispose(): void {
    if (this.disposed) return;
    if (!attempt.running) return this.end();
    attempt.extra.addEffect({ undo: () => this.#open(), commit: () => this.end() });
    this.terms |= DISPOSING;
    this.#close();
  }

  end(): void {
    if (this.#dropped) return;
    wakeWaitersOn(this);
    this.drop();
  }

  drop(): void {
    this.#dropped = true;
    this.#close();
    this.#dropParts();
    if (attempt.running) attempt.extra.releases.push(this);
    else this.release();
  }

  /** The last step of `drop`, which must wait until no log points into the object. */
  release(): void {
    this.terms = 0;
    this.unlist();
    if (this.owner !== undefined) heldParts.delete(this);
    releaseCount(this);
    this.#strong = undefined;
    if (this.#weak !== undefined) unwatch(this);
  }

  #open(): void {
    this.terms &= ~DISPOSING;
    if (this.#dropped || !this.disposed) return;
    const open = (openByHeap[this.heap.number - 1] ??= new SerialTable());
    // Reading a disposed object from a cell makes a second wrapper, which gives way to the first.
    open.get(this.serial)?.drop();
    open.add(this);
    this.disposed = false;
    this.reach = this.length;
  }

  #close(): void {
    if (!this.disposed) openByHeap[this.heap.number - 1].delete(this);
    this.disposed = true;
    this.reach = 0;
  }

  #dropParts(): void {
    if (this.#parts === undefined) return;
    this.#parts.forEach((part) => part?.drop());
    this.#parts = undefined;
    withParts.delete(this);
  }

  static #settleLater(): void {
    if (settling) return;
    // Not `queueMicrotask`, which fake timers replace.
    void Promise.resolve().then(Hold.#settle);
    settling = true;
  }

  /** An idle thread keeps no part that another may have replaced, and no wrapper that is unused. */
  static #settle(this: void): void {
    settling = false;
    for (const hold of withParts) hold.#dropParts();
    const heaps = new Set<Heap>();
    for (const hold of Holding.since(firstUnsettled) as Hold[]) if (hold.#weaken()) heaps.add(hold.heap);
    firstUnsettled = Holding.mark;
    for (const heap of heaps) feelHeap(heap);
  }

  #weaken(): boolean {
    if (this.#pinned || this.#strong === undefined) return false;
    this.#weak = new WeakRef(this.#strong);
    watchForCollection(this.#strong, this);
    this.#strong = undefined;
    return true;
  }
}
