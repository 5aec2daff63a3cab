import { SharedObject, registerSharedClass } from "@worker-stm/core";

/**
 * A bounded queue for one producer and one consumer, neither of which ever waits for the other. It holds
 * what a cell can, and ignores a running transaction. Two threads at one end can lose or repeat items, and
 * get a `StmError` with the code `CONCURRENT_USE` when that is noticed.
 */
export class SpscArrayQueue<E> extends SharedObject<E> {
  /** `capacity` is rounded up to a power of two. */
  constructor(capacity: number) {
    super({ ring: capacity });
  }

  get capacity(): number {
    return this.ring.capacity;
  }

  /** How many items there are. From a thread that is at neither end, it is an estimate. */
  get size(): number {
    return this.ring.size;
  }

  isEmpty(): boolean {
    return this.size === 0;
  }

  /** For the producer. Adds a copy of `value`, or returns false if the queue is full. */
  offer(value: E): boolean {
    return this.ring.offer(value);
  }

  /** For the producer. Adds both in one step, or neither, so whoever polls `first` can poll `second`. */
  offerPair(first: E, second: E): boolean {
    return this.ring.offerPair(first, second);
  }

  /** For the consumer. Removes the oldest item, or returns `undefined` if there is none. */
  poll(): E | undefined {
    return this.ring.poll();
  }

  /** For the consumer. Removes the items that are there now. */
  clear(): void {
    this.ring.clear();
  }

  /** For any thread. The items, oldest first, less those that are polled or offered meanwhile. */
  toArray(): E[] {
    return this.ring.toArray();
  }

  toJSON(): E[] {
    return this.toArray();
  }
}

registerSharedClass("SpscArrayQueue", SpscArrayQueue);
