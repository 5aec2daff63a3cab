import { insideTransaction } from "../errors.js";
import type { Hold } from "../lifetime/Hold.js";
import { type Count, enlist, releaseCount, takeCount } from "../lifetime/counts.js";
import { attempt } from "../transaction/attempt.js";
import { StoredBytes } from "../values/StoredBytes.js";
import { Encoder } from "../values/Encoder.js";
import { isPrimitive } from "../values/equality.js";
import { editing } from "../values/cache.js";
import { type Reference, references } from "../values/references.js";

const NONE: readonly never[] = [];

/** @internal A value in the form of a blob: its bytes, the objects that it refers to, and what to cache for it. */
export interface Encoding {
  readonly output: Pick<StoredBytes, "length" | "copyTo">;
  readonly children: readonly Reference[];
  readonly twin: object | undefined;
}

/** @internal Whether a value that is not yet encoded must be before anything else is done, as that runs its getters. */
export function needsEncoding(value: unknown): value is object {
  return !isPrimitive(value) && (typeof value !== "object" || references.get(value as object) === undefined);
}

/** @internal Runs the value's getters. Call `recycle` when done with the result. */
export function encode(value: unknown, name?: string): Encoder {
  const { base } = editing;
  editing.base = undefined;
  return Encoder.encode(value, false, base, name);
}

/** A count of its own on a child, which stands in for the thread's hold. */
function countOn(child: Reference): Reference & Count {
  child.assertUsable();
  const { heap, address, serial } = child;
  const count = { heap, address, serial, index: -1, assertUsable(): void {} };
  takeCount(heap, address);
  enlist(count);
  return count;
}

/**
 * A value as it was at one moment, ready to be stored any number of times. Storing it runs none of the user's
 * code, so a shared class makes one before it looks for the cell. It takes nothing from the shared heap.
 */
export class EncodedValue<T> {
  /** @internal The value itself, if it is a primitive or a shared object. */
  readonly plain: T | undefined;
  /** @internal */
  readonly output: StoredBytes | undefined;
  /** @internal */
  children: readonly Reference[];
  /** @internal */
  readonly twin: object | undefined;
  /** The children's wrappers, which must not be collected meanwhile. */
  private readonly wrappers: readonly object[];
  /** While tasks are pending, `counts` take the place of `holds` as the children. */
  private kept: { holds: readonly Reference[]; counts: (Reference & Count)[]; tasks: number } | undefined = undefined;

  /** Runs the getters in `value`. If no cell could hold it, it throws as `set` would, and calls it `name`. */
  constructor(value: T, name = "value") {
    const encoder = isPrimitive(value) ? undefined : encode(value, name);
    const hasChildren = encoder !== undefined && encoder.children.length > 0;
    this.children = hasChildren ? [...encoder.children] : NONE;
    this.wrappers = hasChildren ? this.children.map((child) => (child as Hold).wrapper as object) : NONE;
    // Asking first whether it is a shared object would slow every record. The queue benchmark shows it.
    const isPlain = encoder === undefined || (hasChildren && this.wrappers[0] === value);
    this.plain = isPlain ? value : undefined;
    this.output = isPlain ? undefined : new StoredBytes(encoder.output);
    this.twin = encoder?.twin;
    encoder?.recycle();
  }

  /** @internal False for a dead proxy, which the encoder then refuses by name. */
  static is(value: unknown): value is EncodedValue<unknown> {
    try {
      return typeof value === "object" && value instanceof EncodedValue;
    } catch {
      return false;
    }
  }

  /** What a cell that held it would give. */
  decode(): T {
    return (this.output === undefined ? this.plain : (this.twin ?? this.output.decode(this.wrappers))) as T;
  }

  /**
   * Runs `task`, and keeps the value's shared objects alive and storable until its promise settles, even if this
   * thread disposes them. It is for a call that stores the value later.
   */
  keepDuring<Result>(task: () => Promise<Result>): Promise<Result> {
    if (attempt.running) throw insideTransaction("keepDuring");
    return this.keepUntilSettled(task);
  }

  private async keepUntilSettled<Result>(task: () => Promise<Result>): Promise<Result> {
    const kept = (this.kept ??= { holds: this.children, counts: [], tasks: 0 });
    kept.tasks++;
    try {
      for (const child of kept.holds.slice(kept.counts.length)) kept.counts.push(countOn(child));
      this.children = kept.counts;
      return await task();
    } finally {
      if (--kept.tasks === 0) {
        this.children = kept.holds;
        kept.counts.splice(0).forEach(releaseCount);
      }
    }
  }
}
