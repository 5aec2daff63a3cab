import { SharedObject, registerSharedClass } from "@worker-stm/core";
import { AtomicField } from "./AtomicField.js";
import { accumulating, returningNext, returningPrevious } from "./steps.js";

/**
 * One shared value, stored by copy and compared by value. Each method is one atomic step, and ignores a
 * running transaction. A function that is passed in is called again if another thread wrote first.
 */
class AtomicReference<T> extends SharedObject<T> {
  /** A default parameter would turn an explicit `undefined` into null. */
  constructor(...initial: [] | [T]) {
    super({ length: 1, values: initial.slice(0, 1) });
  }

  get(): T {
    return this.committed.get(0);
  }

  set(value: T): void {
    this.committed.put(0, value);
  }

  /** The same as `set`: JavaScript has no weaker atomic store. */
  lazySet(value: T): void {
    this.set(value);
  }

  getAndSet(value: T): T {
    return this.cells.atomicSet(0, value);
  }

  /** Stores `value` if the current one is equal to `expected`. False only if it really was not. */
  compareAndSet(expected: T, value: T): boolean {
    return this.cells.atomicCompareAndSet(0, expected, value);
  }

  /** The same as `compareAndSet`. It never fails spuriously. */
  weakCompareAndSet(expected: T, value: T): boolean {
    return this.compareAndSet(expected, value);
  }

  /** Stores `update(value)`, and returns the previous value. */
  getAndUpdate(update: (value: T) => T): T {
    return this.committed.update(0, returningPrevious(update));
  }

  /** Stores `update(value)`, and returns that. */
  updateAndGet(update: (value: T) => T): T {
    return this.committed.update(0, returningNext(update));
  }

  /** Stores `accumulate(value, x)`, and returns the previous value. */
  getAndAccumulate<X = T>(x: X, accumulate: (value: T, x: X) => T): T {
    return this.getAndUpdate(accumulating(x, accumulate));
  }

  /** Stores `accumulate(value, x)`, and returns that. */
  accumulateAndGet<X = T>(x: X, accumulate: (value: T, x: X) => T): T {
    return this.updateAndGet(accumulating(x, accumulate));
  }

  /** The same members for one field of the stored record. The view belongs to this thread. */
  field<Name extends keyof NonNullable<T> & string>(name: Name): AtomicField<NonNullable<T>[Name]> {
    return new AtomicField(name, (step) => this.committed.update(0, step as never));
  }

  toJSON(): T {
    return this.get();
  }

  protected override snapshot(): T {
    return this.get();
  }
}

registerSharedClass("AtomicReference", AtomicReference);

/** With no initial value, the reference is typed `T | null`, which a class alone cannot say. */
export interface AtomicReferenceConstructor {
  /** A reference to null. */
  new <T = unknown>(...initial: [] | [null]): AtomicReference<T | null>;
  /** A reference to a copy of `initial`. */
  new <T>(initial: T): AtomicReference<T>;
  readonly prototype: AtomicReference<unknown>;
}

/** One shared value, stored by copy and compared by value. Each method is one step that ignores transactions. */
type Typed<T> = AtomicReference<T>;
/** One shared value, stored by copy and compared by value. Each method is one step that ignores transactions. */
const Typed = AtomicReference as AtomicReferenceConstructor;
export { Typed as AtomicReference };
