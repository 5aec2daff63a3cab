import { OK, RING_EMPTY, RING_FULL } from "../../kernel/abi.js";
import { StmError } from "../errors.js";
import type { Kernel } from "../heap/kernel.js";
import type { Hold } from "../lifetime/Hold.js";
import { LOST, Purpose, foundValue } from "../cells/found.js";
import { stage } from "../cells/stage.js";
import { FOR_CALLER } from "../scope/Holding.js";

function concurrentUse(end: "producer" | "consumer"): StmError {
  return new StmError(
    "CONCURRENT_USE",
    `The ring has more than one ${end}, and may have lost or repeated items. ` +
      "Use each end from one thread at a time, or use a TransactionalQueue.",
  );
}

function wasOffered(outcome: number): boolean {
  if (outcome !== OK && outcome !== RING_FULL) throw concurrentUse("producer");
  return outcome === OK;
}

/** Checks the hold after staging too, as a getter in the value may have disposed the object. */
function stageFor(hold: Hold, value: unknown): void {
  stage(hold.heap, value);
  if (hold.disposed) hold.kernel.unstage();
  hold.assertUsable();
}

/** The item at a position, or LOST if it has been taken. */
function itemAt({ heap, kernel, address }: Hold, position: number): unknown {
  const number = kernel.findInRing(address, position);
  if (number === number) return number;
  try {
    return foundValue(heap, Purpose.Replace, FOR_CALLER);
  } finally {
    kernel.unpin();
  }
}

/** An item is decoded before it is removed, so that a failure to decode changes nothing. */
function finishPoll(hold: Hold): unknown {
  const { kernel, address } = hold;
  for (let outcome = kernel.foundKind(); outcome !== RING_EMPTY; outcome = kernel.foundKind()) {
    if (outcome !== OK) throw concurrentUse("consumer");
    const head = kernel.ringHead(address);
    const item = itemAt(hold, head);
    if (kernel.removeHead(address, head) !== OK) throw concurrentUse("consumer");
    if (item !== LOST) return item;
    // A consumer died between taking that item and moving on.
    const number = kernel.pollNumber(address);
    if (number === number) return number;
  }
  return undefined;
}

/**
 * The ring of one shared object: a bounded queue for one producer and one consumer, neither of which
 * ever waits for the other. It holds what a cell can, and ignores a running transaction.
 */
export class Ring<T = unknown> {
  private readonly hold: Hold;
  private readonly kernel: Kernel;
  private readonly address: number;
  /** Set while the first of a pair lies past the tail, where an offer from a getter would overwrite it. */
  private pairing = false;

  /** @internal */
  constructor(hold: Hold) {
    this.hold = hold;
    this.kernel = hold.kernel;
    this.address = hold.address;
  }

  /** A power of two. It never changes. */
  get capacity(): number {
    this.hold.assertUsable();
    return this.kernel.elementCount(this.address);
  }

  /** How many items there are. From a thread that is at neither end, it is an estimate. */
  get size(): number {
    this.hold.assertUsable();
    return this.kernel.ringSize(this.address);
  }

  /** For the producer. Adds a copy of `value`, or returns false if the ring is full. */
  offer(value: T): boolean {
    if (typeof value === "number" && this.hold.disposed === false && this.pairing === false) {
      return wasOffered(this.kernel.offerNumber(this.address, value));
    }
    if (!this.hasRoom(1)) return false;
    stageFor(this.hold, value);
    return wasOffered(this.kernel.offerStaged(this.address, 1));
  }

  /** For the producer. Adds both in one step, or neither. */
  offerPair(first: T, second: T): boolean {
    const { hold, kernel, address } = this;
    if (!this.hasRoom(2)) return false;
    this.pairing = true;
    try {
      stageFor(hold, first);
      kernel.prepareFirst(address);
      stageFor(hold, second);
    } catch (error) {
      if (!hold.disposed) kernel.withdrawFirst(address);
      throw error;
    } finally {
      this.pairing = false;
    }
    return wasOffered(kernel.offerStaged(address, 2));
  }

  /** For the consumer. Removes the oldest item, or returns `undefined` if there is none. */
  poll(): T | undefined {
    if (this.hold.disposed === true) this.hold.assertUsable();
    const number = this.kernel.pollNumber(this.address);
    return (number === number ? number : finishPoll(this.hold)) as T | undefined;
  }

  /** For the consumer. Removes the items that are there now, without decoding them. */
  clear(): void {
    this.hold.assertUsable();
    if (this.kernel.clearRing(this.address) !== OK) throw concurrentUse("consumer");
  }

  /** For any thread. The items, oldest first, less those that are polled or offered meanwhile. */
  toArray(): T[] {
    const { hold, kernel, address } = this;
    hold.assertUsable();
    let head: number;
    let size: number;
    // A size that was counted from a later head would leave the newest items out.
    do [head, size] = [kernel.ringHead(address), this.size];
    while (kernel.ringHead(address) !== head);
    const items = Array.from({ length: size }, (_, offset) => itemAt(hold, head + offset));
    // The producer may have refilled any slot that the head has passed.
    const passed = (kernel.ringHead(address) - head) >>> 0;
    return items.slice(passed).filter((item) => item !== LOST) as T[];
  }

  private hasRoom(count: number): boolean {
    if (this.pairing) throw concurrentUse("producer");
    return this.size + count <= this.capacity;
  }
}
