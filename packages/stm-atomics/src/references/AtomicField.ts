import { type UpdateStep, equalTo } from "@worker-stm/core";
import { checkType } from "../checks.js";
import { accumulating, returningNext, returningPrevious, steadyCopy } from "./steps.js";

type UpdateRecord = <Result>(step: (record: unknown, copy: () => unknown) => UpdateStep<unknown, Result>) => Result;

/** A decoded record has this realm's prototype, or none. */
function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/**
 * One field of the record in an `AtomicReference`, with the same members. A write replaces the record by
 * a copy that differs in that field, and a change to another field never makes a compare-and-set fail.
 */
export class AtomicField<T> {
  readonly #name: string;
  readonly #updateRecord: UpdateRecord;

  /** @internal */
  constructor(name: string, updateRecord: UpdateRecord) {
    checkType("name", name, "string");
    this.#name = name;
    this.#updateRecord = updateRecord;
  }

  get(): T {
    return this.#update((value) => ({ result: value }));
  }

  set(value: T): void {
    const next = steadyCopy(value);
    this.#update(() => ({ result: undefined, next }));
  }

  /** The same as `set`. */
  lazySet(value: T): void {
    this.set(value);
  }

  getAndSet(value: T): T {
    const next = steadyCopy(value);
    return this.getAndUpdate(() => next);
  }

  compareAndSet(expected: T, value: T): boolean {
    const isExpected = equalTo(expected);
    const next = steadyCopy(value);
    return this.#update((actual) => (isExpected(actual) ? { result: true, next } : { result: false }));
  }

  /** The same as `compareAndSet`. */
  weakCompareAndSet(expected: T, value: T): boolean {
    return this.compareAndSet(expected, value);
  }

  getAndUpdate(update: (value: T) => T): T {
    return this.#update(returningPrevious(update));
  }

  updateAndGet(update: (value: T) => T): T {
    return this.#update(returningNext(update));
  }

  getAndAccumulate<X = T>(x: X, accumulate: (value: T, x: X) => T): T {
    return this.getAndUpdate(accumulating(x, accumulate));
  }

  accumulateAndGet<X = T>(x: X, accumulate: (value: T, x: X) => T): T {
    return this.updateAndGet(accumulating(x, accumulate));
  }

  #update<Result>(step: (value: T, copy: () => T) => UpdateStep<T, Result>): Result {
    const name = this.#name;
    const fieldOf = (record: unknown): T =>
      (isRecord(record) && Object.hasOwn(record, name) ? record[name] : undefined) as T;
    return this.#updateRecord((record, copy) => {
      if (!isRecord(record)) {
        throw new TypeError(`The reference has no field ${JSON.stringify(name)}, as its value is not a plain object`);
      }
      const outcome = step(fieldOf(record), () => fieldOf(copy()));
      if (!("next" in outcome)) return outcome;
      const next = { ...record, [name]: outcome.next };
      return { result: outcome.result, next: Object.setPrototypeOf(next, Object.getPrototypeOf(record)) };
    });
  }
}
