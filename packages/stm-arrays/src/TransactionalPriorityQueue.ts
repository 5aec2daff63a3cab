import { type Frozen, atomically, checkInteger, inTransaction, registerSharedClass } from "@worker-stm/core";
import { encode } from "./encoding.js";
import { DRAIN, Queue } from "./queues/Queue.js";
import { HAS_NEXT, PEEK_NEXT, REMOVE_NEXT } from "./queues/Source.js";
import { CLOSED, checkOpen } from "./queues/closing.js";
import { clear, insert, peekLeast, removeLeast, sizeOf, sortedValues } from "./queues/heap.js";
import { OWN_CELLS } from "./queues/pages.js";

function checkPriority(priority: unknown): void {
  // For the wording of its TypeError.
  if (typeof priority !== "number") checkInteger("priority", priority, -Infinity, Infinity);
  if (Number.isNaN(priority)) throw new RangeError("priority NaN is out of range: it must be any other number");
}

/**
 * An unbounded queue that gives the value of least priority first, and equals in order of arrival. Each method joins
 * the running transaction, or is atomic.
 */
export class TransactionalPriorityQueue<E> extends Queue<Frozen<E>> {
  constructor() {
    super({ length: OWN_CELLS, empty: 0 });
  }

  get size(): number {
    return sizeOf(this.cells);
  }

  /** Adds a copy of `value`. `priority` is any number but NaN. After `close` it throws `CLOSED`. */
  put(value: E | Frozen<E>, priority: number): void {
    checkPriority(priority);
    const isAlone = !inTransaction();
    atomically(() => {
      const encoded = encode(value);
      checkOpen(this.cells);
      insert(this.cells, encoded, priority, isAlone);
    });
  }

  /** One consistent snapshot, least first. */
  toArray(): Frozen<E>[] {
    return atomically(() => sortedValues(this.cells) as Frozen<E>[]);
  }

  /** @internal */
  [HAS_NEXT](): boolean {
    return sizeOf(this.cells) > 0;
  }

  /** @internal */
  [PEEK_NEXT](): unknown {
    return peekLeast(this.cells);
  }

  /** @internal */
  [REMOVE_NEXT](isAlone: boolean): unknown {
    return removeLeast(this.cells, isAlone);
  }

  /** @internal */
  [DRAIN](max: number): unknown[] {
    const { cells } = this;
    return atomically(() => {
      if (max < sizeOf(cells)) return Array.from({ length: max }, () => removeLeast(cells, false));
      const values = sortedValues(cells);
      clear(cells);
      return values;
    });
  }

  protected override describeCell(index: number): string {
    return index === CLOSED ? "closed" : "entries";
  }
}

registerSharedClass("TransactionalPriorityQueue", TransactionalPriorityQueue);
