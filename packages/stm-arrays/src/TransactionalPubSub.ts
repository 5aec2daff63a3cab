import { type Frozen, SharedObject, atomically, registerSharedClass } from "@worker-stm/core";
import { TransactionalSubscription, subscriptionContents } from "./TransactionalSubscription.js";
import { encode } from "./encoding.js";
import { Block, blockAt } from "./queues/Block.js";
import { publish } from "./queues/broadcast.js";
import { checkOpen, close, isClosed } from "./queues/closing.js";
import { capacityOf, emptyRing } from "./queues/ring.js";
import { tailOf } from "./queues/slots.js";

/** Subscriptions refer to this block and not to the publisher, so that using one takes no hold on the other. */
const BROADCAST = 0;

/**
 * Gives each value to every subscription. It keeps the last `capacity` values and never waits for a subscriber.
 * Each method joins the running transaction, or is atomic.
 */
export class TransactionalPubSub<E> extends SharedObject {
  constructor(capacity: number) {
    const broadcast = new Block(emptyRing(capacity));
    try {
      super({ length: 1, values: [broadcast] });
    } finally {
      broadcast.dispose();
    }
  }

  /** How far behind a subscription can fall before it misses a value. */
  get capacity(): number {
    return capacityOf(blockAt(this.cells, BROADCAST));
  }

  /** Whether `close` has been called. */
  get closed(): boolean {
    return isClosed(blockAt(this.cells, BROADCAST));
  }

  /** Stores one copy of `value` for all subscriptions. After `close` it throws `CLOSED`. */
  publish(value: E | Frozen<E>): void {
    atomically(() => {
      const encoded = encode(value);
      const broadcast = blockAt(this.cells, BROADCAST);
      checkOpen(broadcast);
      publish(broadcast, encoded);
    });
  }

  /** A new shared object that sees what is published from now on. Disposing it is all that unsubscribing takes. */
  subscribe(): TransactionalSubscription<E> {
    return atomically(() => {
      const broadcast = this.cells.part(BROADCAST) as Block;
      return SharedObject.create(TransactionalSubscription<E>, subscriptionContents(broadcast));
    });
  }

  /** From now on publishing throws `CLOSED`, and so does a subscription's take once it has nothing left. */
  close(): void {
    close(blockAt(this.cells, BROADCAST));
  }

  toJSON(): { capacity: number; published: number; closed: boolean } {
    return atomically(() => {
      const { capacity, closed } = this;
      return { capacity, published: tailOf(blockAt(this.cells, BROADCAST)), closed };
    });
  }

  protected override snapshot(): unknown {
    return this.toJSON();
  }
}

registerSharedClass("TransactionalPubSub", TransactionalPubSub);
