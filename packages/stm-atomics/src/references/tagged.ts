// References that carry a stamp or a mark. The value and its tag are one record in one cell, so they
// are read and replaced together.

import { SharedObject, checkInteger, equalTo, registerSharedClass } from "@worker-stm/core";
import { checkType } from "../checks.js";

/** What the stamped and markable references have in common. They ignore a running transaction. */
abstract class TaggedReference<T, Tag> extends SharedObject<{ reference: T; tag: Tag }> {
  protected constructor(reference: T, tag: Tag) {
    super({ length: 1, values: [{ reference, tag }] });
  }

  protected abstract checkTag(tag: Tag, role?: "expected"): void;

  /** The value and its stamp or mark, as they were at one moment. */
  get(): [T, Tag] {
    const { reference, tag } = this.committed.get(0);
    return [reference, tag];
  }

  getReference(): T {
    return this.committed.read(0, ({ reference }) => reference);
  }

  set(value: T, tag: Tag): void {
    this.checkTag(tag);
    this.committed.put(0, { reference: value, tag });
  }

  /** Stores both if the value is equal to `expected` and has `expectedTag`. False only if that was not so. */
  compareAndSet(expected: T, value: T, expectedTag: Tag, tag: Tag): boolean {
    this.checkTag(expectedTag, "expected");
    this.checkTag(tag);
    const isExpected = equalTo(expected);
    return this.committed.update(0, (pair) =>
      pair.tag === expectedTag && isExpected(pair.reference)
        ? { result: true, next: { reference: value, tag } }
        : { result: false },
    );
  }

  toJSON(): [T, Tag] {
    return this.get();
  }

  protected getTag(): Tag {
    return this.committed.read(0, ({ tag }) => tag);
  }

  protected attemptTag(expected: T, tag: Tag): boolean {
    this.checkTag(tag);
    const isExpected = equalTo(expected);
    return this.committed.update(0, ({ reference }) =>
      isExpected(reference) ? { result: true, next: { reference, tag } } : { result: false },
    );
  }

  protected override snapshot(): [T, Tag] {
    return this.get();
  }
}

function checkStamp(stamp: number, role?: "expected"): void {
  checkInteger(role ? "expectedStamp" : "stamp", stamp, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}

function checkMark(mark: boolean, role?: "expected"): void {
  checkType(role ? "expectedMark" : "mark", mark, "boolean");
}

/** A value with an integer stamp. If each write raises the stamp, a value that left and came back is noticed. */
export class AtomicStampedReference<T> extends TaggedReference<T, number> {
  constructor(value: T, stamp: number) {
    checkStamp(stamp);
    super(value, stamp);
  }

  getStamp(): number {
    return this.getTag();
  }

  /** Sets the stamp if the value is equal to `expected`. False only if it really was not. */
  attemptStamp(expected: T, stamp: number): boolean {
    return this.attemptTag(expected, stamp);
  }

  protected checkTag(stamp: number, role?: "expected"): void {
    checkStamp(stamp, role);
  }
}

/** A value with a boolean mark, such as "deleted". */
export class AtomicMarkableReference<T> extends TaggedReference<T, boolean> {
  constructor(value: T, mark: boolean) {
    checkMark(mark);
    super(value, mark);
  }

  isMarked(): boolean {
    return this.getTag();
  }

  /** Sets the mark if the value is equal to `expected`. False only if it really was not. */
  attemptMark(expected: T, mark: boolean): boolean {
    return this.attemptTag(expected, mark);
  }

  protected checkTag(mark: boolean, role?: "expected"): void {
    checkMark(mark, role);
  }
}

registerSharedClass("AtomicStampedReference", AtomicStampedReference);
registerSharedClass("AtomicMarkableReference", AtomicMarkableReference);
