import {
  type AsyncTransactionOptions,
  type Cells,
  SharedObject,
  type TransactionOptions,
  atomically,
  registerSharedClass,
} from "@worker-stm/core";
import { type Encoded, encode, storeLater } from "./encoding.js";
import { Parcel } from "./queues/Parcel.js";
import { DRAIN, Queue } from "./queues/Queue.js";
import { HAS_NEXT, PEEK_NEXT, REMOVE_NEXT } from "./queues/Source.js";
import { chain, startChain } from "./queues/chain.js";
import { CLOSED } from "./queues/closing.js";
import { drain } from "./queues/draining.js";
import { linesByObject } from "./queues/lines.js";
import { emptyRing, ring } from "./queues/ring.js";
import { HEAD, HEADER_CELLS, type Storage, TAIL, closeTail, headOf, openTailOf, tailOf } from "./queues/slots.js";

const putters = linesByObject();

function storageOf(cells: Cells): Storage {
  return cells.length === HEADER_CELLS ? chain : ring;
}

function append<E>(cells: Cells, value: Encoded<E>): void {
  storageOf(cells).append(cells, openTailOf(cells), value);
}

function hasRoom(cells: Cells): boolean {
  return storageOf(cells).hasRoom(cells, openTailOf(cells));
}

/** A first-in, first-out queue, bounded or not. Each method joins the running transaction, or is atomic. */
export class TransactionalQueue<E> extends Queue<E> {
  constructor(capacity: number) {
    super(emptyRing(capacity));
  }

  /** A queue that is never full, and whose memory follows its size. */
  static unbounded<E>(): TransactionalQueue<E> {
    // It may be called detached from the class, as a callback.
    const Class = typeof this === "function" ? this : TransactionalQueue;
    return startChain((contents) => SharedObject.create(Class<E>, contents));
  }

  /** `Infinity` for an unbounded queue. */
  get capacity(): number {
    return storageOf(this.cells).capacity(this.cells);
  }

  /** It reads both ends, so a transaction that uses it conflicts with producers and consumers alike. */
  get size(): number {
    return atomically(() => tailOf(this.cells) - headOf(this.cells));
  }

  /** Adds a copy of `value`, or returns false if the queue is full. After `close` it throws `CLOSED`. */
  offer(value: E): boolean {
    const { cells } = this;
    return atomically(() => {
      if (!hasRoom(cells)) return false;
      const encoded = encode(value);
      // A getter may have taken the room.
      if (encoded !== value && !storageOf(cells).hasRoom(cells, tailOf(cells))) return false;
      append(cells, encoded);
      return true;
    });
  }

  /** Adds a copy of `value`, and retries while the queue is full. After `close` it throws `CLOSED`. */
  put(value: E, options?: TransactionOptions): void {
    atomically(() => append(this.cells, encode(value)), options);
  }

  /**
   * Like `put`, without blocking the event loop. It adds the value as it was when called, and one thread's calls
   * take effect in the order made.
   */
  putAsync(value: E, options?: AsyncTransactionOptions): Promise<void> {
    return storeLater(value, (encoded) =>
      putters(this).run(() => {
        if (this.put === ownPut) return append(this.cells, encoded);
        // An override is owed a plain value. The read puts the parcel in this queue's heap.
        tailOf(this.cells);
        Parcel.lend(encoded, (plain) => this.put(plain));
      }, options),
    );
  }

  override close(): void {
    atomically(() => {
      super.close();
      closeTail(this.cells);
    });
  }

  /** One consistent snapshot, oldest first. */
  toArray(): E[] {
    const { cells } = this;
    return atomically(() => storageOf(cells).list(cells, tailOf(cells) - headOf(cells)) as E[]);
  }

  /** @internal */
  [HAS_NEXT](): boolean {
    return storageOf(this.cells).hasNext(this.cells);
  }

  /** @internal */
  [PEEK_NEXT](): unknown {
    return storageOf(this.cells).list(this.cells, 1)[0];
  }

  /** @internal */
  [REMOVE_NEXT](): unknown {
    return storageOf(this.cells).removeNext(this.cells);
  }

  /** @internal */
  [DRAIN](max: number): unknown[] {
    return drain(storageOf(this.cells), this.cells, max);
  }

  protected override describeCell(index: number): string {
    if (index === CLOSED) return "closed";
    return index < HEAD || index >= HEADER_CELLS ? "slots" : index < TAIL ? "head" : "tail";
  }
}

const ownPut = TransactionalQueue.prototype.put;

registerSharedClass("TransactionalQueue", TransactionalQueue);
