import { checkInteger } from "@worker-stm/core";
import { Source } from "./Source.js";
import { close } from "./closing.js";

/** @internal */
export const DRAIN = Symbol("drain");

/** A source that owns its values, and so can list them and be closed. */
export abstract class Queue<Out> extends Source<Out> implements Iterable<Out> {
  /** @internal As one atomic step. */
  abstract [DRAIN](max: number): unknown[];

  /** One consistent snapshot, in the order that the values would be taken. */
  abstract toArray(): Out[];

  /** Removes and returns up to `max` values, as `poll` would one by one. It does not wait. */
  drain(max = Infinity): Out[] {
    if (max !== Infinity) checkInteger("max", max, 0, Number.MAX_SAFE_INTEGER);
    return this[DRAIN](max) as Out[];
  }

  /** From now on adding throws `CLOSED`, and so does a take once nothing is left. Those who wait are woken. */
  close(): void {
    close(this.cells);
  }

  toJSON(): Out[] {
    return this.toArray();
  }

  /** Iterates over one snapshot, and removes nothing. */
  [Symbol.iterator](): IterableIterator<Out> {
    return this.toArray().values();
  }

  protected override snapshot(): Out[] {
    return this.toArray();
  }
}
