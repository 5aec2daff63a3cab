import {
  type AsyncTransactionOptions,
  SharedObject,
  TransactionalRef,
  type TransactionOptions,
  atomically,
  atomicallyAsync,
  check,
  checkInteger,
  registerSharedClass,
} from "@worker-stm/core";

// A ring. Each slot says whether it is filled, so producers never read the head nor consumers the
// tail. Those two are a cache line apart.
const HEAD = 0;
const TAIL = 4;
/** Each slot has two cells: true or null, and its value. */
const FIRST_SLOT = 8;
const MAX_CAPACITY = 25_000_000;

/** A bounded first-in, first-out queue. Each method joins the running transaction, or is atomic. */
export class TransactionalQueue<E> extends SharedObject {
  constructor(capacity: number) {
    checkInteger("capacity", capacity, 1, MAX_CAPACITY);
    super({ length: FIRST_SLOT + capacity * 2, values: Array<number>(FIRST_SLOT).fill(0) });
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

  private slot(end: number, offset = 0): number {
    return FIRST_SLOT + ((this.position(end) + offset) % this.capacity) * 2;
  }

  private advance(end: number): void {
    this.cells.set(end, (this.position(end) + 1) % this.capacity);
  }

  private hasNext(): boolean {
    return this.cells.get(this.slot(HEAD)) === true;
  }

  private removeNext(): E {
    const slot = this.slot(HEAD);
    this.cells.put(slot, null);
    this.advance(HEAD);
    return this.cells.set(slot + 1, null) as E;
  }

  private append(value: E): boolean {
    const slot = this.slot(TAIL);
    if (this.cells.set(slot, true) === true) return false;
    this.cells.put(slot + 1, value);
    this.advance(TAIL);
    return true;
  }

  /** Adds a copy of `value`, or returns false if the queue is full. */
  offer(value: E): boolean {
    return atomically(() => this.append(value));
  }

  /** Removes and returns the oldest value, or returns `undefined` if the queue is empty. */
  poll(): E | undefined {
    return atomically(() => (this.hasNext() ? this.removeNext() : undefined));
  }

  /** The oldest value, or `undefined` if the queue is empty. */
  peek(): E | undefined {
    return atomically(() => (this.hasNext() ? (this.cells.get(this.slot(HEAD) + 1) as E) : undefined));
  }

  /** Adds a copy of `value`, and retries while the queue is full. */
  put(value: E, options?: TransactionOptions): void {
    atomically(() => check(this.append(value)), options);
  }

  /** Removes and returns the oldest value, and retries while the queue is empty. */
  take(options?: TransactionOptions): E {
    return atomically(() => {
      check(this.hasNext());
      return this.removeNext();
    }, options);
  }

  /** Like `put`, without blocking the event loop. It adds the value as it was when called. */
  putAsync(value: E, options?: AsyncTransactionOptions): Promise<void> {
    let copy: { value: E } | undefined;
    return atomicallyAsync(() => {
      if (copy === undefined) {
        // A first read cannot conflict, and it puts the scratch cell in this queue's heap.
        this.position(TAIL);
        const scratch = new TransactionalRef(value);
        copy = { value: scratch.get() };
        scratch.dispose();
      }
      this.put(copy.value);
    }, options);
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
        values.push(this.removeNext());
      return values;
    });
  }

  /** One consistent snapshot, oldest first. */
  toArray(): E[] {
    return atomically(() =>
      Array.from({ length: this.size }, (_, offset) => this.cells.get(this.slot(HEAD, offset) + 1) as E),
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
