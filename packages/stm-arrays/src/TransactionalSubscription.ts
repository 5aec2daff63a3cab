import { type CellContents, type Cells, type Frozen, atomically, registerSharedClass } from "@worker-stm/core";
import { type Block, blockAt } from "./queues/Block.js";
import { CLOSING_CELLS, HAS_NEXT, NOTHING, PEEK_NEXT, REMOVE_NEXT, Source } from "./queues/Source.js";
import { firstKeptFrom } from "./queues/broadcast.js";
import { slotOf } from "./queues/ring.js";
import { holds, tailOf } from "./queues/slots.js";

const BROADCAST = 0;
/** The position after the last value taken. */
const POSITION = 1;
/** How many values were skipped before that. */
const SKIPPED = 2;

/** @internal Inside a transaction. */
export function subscriptionContents(broadcast: Block): CellContents<unknown> {
  return { length: 3, values: [broadcast, tailOf(broadcast.cells), 0] };
}

function nextPosition(cells: Cells, broadcast: Cells): number {
  return firstKeptFrom(broadcast, cells.get(POSITION) as number);
}

/** One reader's place in a `TransactionalPubSub`. Threads that share it divide its values between them. */
export class TransactionalSubscription<E> extends Source<Frozen<E>> {
  /** How many values it has lost so far, by falling more than the capacity behind. */
  get missed(): number {
    const { cells } = this;
    return atomically(() => {
      const overwritten = nextPosition(cells, blockAt(cells, BROADCAST)) - (cells.get(POSITION) as number);
      return (cells.get(SKIPPED) as number) + overwritten;
    });
  }

  /** The values that it has yet to take, from one snapshot. */
  toJSON(): Frozen<E>[] {
    return atomically(() => {
      const broadcast = blockAt(this.cells, BROADCAST);
      const first = nextPosition(this.cells, broadcast);
      const read = (_: unknown, offset: number): unknown => broadcast.get(slotOf(broadcast, first + offset) + 1);
      return Array.from({ length: tailOf(broadcast) - first }, read) as Frozen<E>[];
    });
  }

  /** @internal */
  override [CLOSING_CELLS](): Cells {
    return blockAt(this.cells, BROADCAST);
  }

  /** @internal */
  [HAS_NEXT](): boolean {
    const broadcast = blockAt(this.cells, BROADCAST);
    const position = nextPosition(this.cells, broadcast);
    return holds(broadcast, slotOf(broadcast, position), position);
  }

  /** @internal */
  [PEEK_NEXT](): unknown {
    const broadcast = blockAt(this.cells, BROADCAST);
    return broadcast.get(slotOf(broadcast, nextPosition(this.cells, broadcast)) + 1);
  }

  /** @internal */
  [REMOVE_NEXT](): unknown {
    const { cells } = this;
    const broadcast = blockAt(cells, BROADCAST);
    const position = nextPosition(cells, broadcast);
    const slot = slotOf(broadcast, position);
    if (!holds(broadcast, slot, position)) return NOTHING;
    const skipped = position - (cells.set(POSITION, position + 1) as number);
    if (skipped > 0) cells.set(SKIPPED, (cells.get(SKIPPED) as number) + skipped);
    return broadcast.get(slot + 1);
  }

  protected override snapshot(): unknown {
    return this.toJSON();
  }

  protected override describeCell(): string {
    return "position";
  }
}

registerSharedClass("TransactionalSubscription", TransactionalSubscription);
