import {
  type AsyncTransactionOptions,
  SharedObject,
  type TransactionOptions,
  atomically,
  atomicallyAsync,
  check,
  checkInteger,
  registerSharedClass,
  retry,
} from "@worker-stm/core";
import { type Encoded, encode, storeLater } from "./encoding.js";

// A ring. Each slot says whether it is filled, so producers never read the head nor consumers the
// tail. Those two are a cache line apart.
const HEAD = 0;
const TAIL = 4;
/** Each slot has two cells: its state, and its value. */
const FIRST_SLOT = 8;
// Numbers, which take the quickest path.
const VACANT = 0;
const FILLED = 1;
const NOTHING = Symbol("nothing");
const MAX_CAPACITY = 25_000_000;

/** A bounded first-in, first-out queue. Each method joins the running transaction, or is atomic. */
export class TransactionalQueue<E> extends SharedObject {
  constructor(capacity: number) {
    checkInteger("capacity", capacity, 1, MAX_CAPACITY);
    super({ length: FIRST_SLOT + capacity * 2, empty: 0 });
  }

  get capacity(): number {
    return (this.cells.length - FIRST_SLOT) / 2;
  }

  /** It reads both ends, so a transaction that uses it conflicts with producers and consumers alike. */
  get size(): number {
    return atomically(() => {
      const distance = this.position(TAIL) - this.position(HEAD);
      if (distance === 0) return this.hasNext() ? this.capacity : 0;
      return distance < 0 ? distance + this.capacity : distance;
    });
  }

  private position(end: number): number {
    return this.cells.get(end) as number;
  }

  private isFilled(position: number): boolean {
    return this.cells.get(FIRST_SLOT + position * 2) !== VACANT;
  }

  private valueAt(position: number): E {
    return this.cells.get(FIRST_SLOT + position * 2 + 1) as E;
  }

  private advance(end: number, position: number): void {
    this.cells.set(end, position + 1 === this.capacity ? 0 : position + 1);
  }

  private hasNext(): boolean {
    return this.isFilled(this.position(HEAD));
  }

  /** Returns NOTHING if the queue is empty. */
  private removeNext(): E | typeof NOTHING {
    const head = this.position(HEAD);
    if (!this.isFilled(head)) return NOTHING;
    this.cells.set(FIRST_SLOT + head * 2, VACANT);
    this.advance(HEAD, head);
    return this.cells.set(FIRST_SLOT + head * 2 + 1, VACANT) as E;
  }

  private append(value: Encoded<E>): boolean {
    const tail = this.position(TAIL);
    if (this.isFilled(tail)) return false;
    this.cells.set(FIRST_SLOT + tail * 2, FILLED);
    this.cells.put(FIRST_SLOT + tail * 2 + 1, value);
    this.advance(TAIL, tail);
    return true;
  }

  /** Adds a copy of `value`, or returns false if the queue is full. */
  offer(value: E): boolean {
    return atomically(() => !this.isFilled(this.position(TAIL)) && this.append(encode(value)));
  }

  /** Removes and returns the oldest value, or returns `undefined` if the queue is empty. */
  poll(): E | undefined {
    return atomically(() => {
      const value = this.removeNext();
      return value === NOTHING ? undefined : value;
    });
  }

  /** The oldest value, or `undefined` if the queue is empty. */
  peek(): E | undefined {
    return atomically(() => (this.hasNext() ? this.valueAt(this.position(HEAD)) : undefined));
  }

  /** Adds a copy of `value`, and retries while the queue is full. */
  put(value: E, options?: TransactionOptions): void {
    atomically(() => check(this.append(encode(value))), options);
  }

  /** Removes and returns the oldest value, and retries while the queue is empty. */
  take(options?: TransactionOptions): E {
    return atomically(() => {
      const value = this.removeNext();
      return value === NOTHING ? retry() : value;
    }, options);
  }

  /** Like `put`, without blocking the event loop. It adds the value as it was when called. */
  putAsync(value: E, options?: AsyncTransactionOptions): Promise<void> {
    return storeLater(value, (encoded) => atomicallyAsync(() => check(this.append(encoded)), options));
  }

  /** Like `take`, without blocking the event loop. */
  takeAsync(options?: AsyncTransactionOptions): Promise<E> {
    return atomicallyAsync(() => this.take(), options);
  }

  /** Removes and returns up to `max` of the oldest values. It does not wait. */
  drain(max = Infinity): E[] {
    if (max !== Infinity) checkInteger("max", max, 0, Number.MAX_SAFE_INTEGER);
    return atomically(() => {
      const values: E[] = [];
      for (const most = Math.min(max, this.capacity); values.length < most && this.hasNext();)
        values.push(this.removeNext() as E);
      return values;
    });
  }

  /** One consistent snapshot, oldest first. */
  toArray(): E[] {
    return atomically(() =>
      Array.from({ length: this.size }, (_, offset) => this.valueAt((this.position(HEAD) + offset) % this.capacity)),
    );
  }

  toJSON(): E[] {
    return this.toArray();
  }

  /** Iterates over one snapshot, and removes nothing. */
  [Symbol.iterator](): IterableIterator<E> {
    return this.toArray().values();
  }

  protected override snapshot(): E[] {
    return this.toArray();
  }

  protected override describeCell(index: number): string {
    return index === HEAD ? "head" : index === TAIL ? "tail" : "slots";
  }
}

registerSharedClass("TransactionalQueue", TransactionalQueue);
