// Transactions, single steps and waiting, call for call as core's TypeScript makes them.

import { FULL, LOST, Member } from "./Member.js";
import { Violation } from "./Violation.js";
import { layout } from "./layout.js";

const { GIVE_WAY, HEAP_FULL, OK } = layout;

export const RETRY = Symbol("retry");
export const CONFLICT = Symbol("conflict");

export class Client extends Member {
  /** What it sleeps on, as cells and their stamps. */
  watched = [];
  #mark = layout.NO_MARK;
  #deferred = [];

  #cell(cell) {
    return typeof cell === "number" ? this.root.cell(cell) : cell;
  }

  /** A writer must take effect within its commit, which is stricter than within its attempt. */
  *#commit(name, cell, writes) {
    this.current.firstRead ||= this.thread.firstAtomic;
    if (writes) this.thread.firstAtomic = 0;
    this.current.outcome = "unknown";
    const outcome = yield* this.call(name, cell);
    this.current.outcome = outcome === OK ? "committed" : "aborted";
    return outcome;
  }

  // ---- Inside a transaction

  #succeed(outcome) {
    if (outcome !== OK) throw outcome === HEAP_FULL ? FULL : CONFLICT;
  }

  *#logged(number) {
    const value = yield* this.found(number);
    if (value === LOST) throw CONFLICT;
    return value;
  }

  *get(target) {
    const cell = this.#cell(target);
    return this.note(cell, yield* this.#logged(yield* this.call("read", cell.address)), false);
  }

  *set(target, value) {
    const cell = this.#cell(target);
    const isNumber = typeof value === "number";
    const previous = yield* this.#logged(yield* this.call(isNumber ? "swapNumber" : "read", cell.address, value));
    this.note(cell, previous, false);
    if (isNumber && typeof previous === "number") return void this.note(cell, value, true);
    const staged = yield* this.stage(value);
    this.#succeed(yield* this.call("write", cell.address));
    this.note(cell, staged, true);
  }

  /** The field in cell `target`, or `undefined` unless cell `tag` holds `id`. With `value`, it is also set. */
  *tagged(tag, id, target, value) {
    const [tagCell, cell] = [this.#cell(tag), this.#cell(target)];
    const number = yield* this.call(
      value === undefined ? "readTagged" : "swapTagged",
      this.#cell(0).address,
      tag,
      id,
      target,
      value,
    );
    if (Number.isNaN(number) && (yield* this.call("foundKind")) === layout.WRONG_TAG) {
      if ((yield* this.get(tag)) === id) throw new Violation("history", `the tag ${id} was taken for another`);
      return undefined;
    }
    const previous = yield* this.#logged(number);
    this.note(tagCell, id, false);
    this.note(cell, previous, false);
    if (value !== undefined && typeof previous === "number") this.note(cell, value, true);
    else if (value !== undefined) yield* this.set(target, value);
    return previous;
  }

  /** What was moved is learnt only afterwards, from the cells that it was moved to. */
  *#noteMoves(to, from, count) {
    const values = [];
    for (let index = 0; index < count; index++) {
      values.push(yield* this.#logged(yield* this.call("read", this.#cell(to + index).address)));
    }
    values.forEach((value, index) => this.note(this.#cell(from + index), value, false));
    values.forEach((value, index) => this.note(this.#cell(to + index), value, true));
  }

  *copy(to, from, count) {
    this.#succeed(yield* this.call("copyCells", this.#cell(to).address, this.#cell(from).address, count));
    yield* this.#noteMoves(to, from, count);
  }

  *shift(gap, end) {
    const empty = this.root.address + layout.EMPTY_CELL;
    this.#succeed(yield* this.call("shiftCells", this.#cell(gap).address, this.#cell(end).address, empty));
    yield* gap < end ? this.#noteMoves(gap, gap + 1, end - gap) : this.#noteMoves(end + 1, end, gap - end);
    this.note(this.#cell(end), this.root.empty, true);
  }

  *snapshot(size) {
    this.#succeed(yield* this.call("openRange", this.#cell(0).address, size));
    for (let index = 0; index < size; index++) yield* this.get(index);
  }

  /** Runs `body` in a nested scope, and then keeps or undoes its writes. */
  *scope(body, keep) {
    const { accesses } = this.current;
    const before = accesses.length;
    const outerMark = this.#mark;
    const mark = (this.#mark = yield* this.call("enterScope"));
    let kept = false;
    try {
      yield* body(this);
      kept = keep;
    } finally {
      this.#mark = outerMark;
      yield* this.call(kept ? "keepScope" : "undoScope", mark, outerMark);
      const written = new Set();
      for (const access of kept ? [] : accesses.splice(before)) {
        if (access.writes) written.add(access.cell);
        else if (!written.has(access.cell)) accesses.push(access);
      }
    }
  }

  /** Puts `step` off until the commit, unless its cell has been used. */
  *commute(target, step) {
    if (yield* this.call("isLogged", this.#cell(target).address)) yield* step(this);
    else this.#deferred.push(step);
  }

  // ---- Whole operations

  /** After a loss, only the deferred steps are redone, so long as the body's own reads still hold. */
  *#commitDeferred() {
    const readByBody = yield* this.call("loggedCount");
    const { accesses } = this.current;
    const { length } = accesses;
    let outcome;
    function* applyAndCommit(client) {
      for (const step of client.#deferred) yield* step(client);
      outcome = yield* client.#commit("commit", 0, yield* client.call("hasWrites"));
      client.#succeed(outcome);
    }
    for (;;) {
      try {
        yield* this.scope(applyAndCommit, true);
        return OK;
      } catch (signal) {
        if (signal !== CONFLICT) throw signal;
      }
      if (outcome === GIVE_WAY || !(yield* this.call("rewind", readByBody))) return outcome;
      accesses.length = length;
    }
  }

  *#attempt(body) {
    this.#deferred = [];
    try {
      yield* body(this);
      if (this.#deferred.length > 0) return yield* this.#commitDeferred();
    } catch (signal) {
      if (typeof signal !== "symbol") throw signal;
      if (signal === RETRY) yield* this.#captureReads();
      return signal;
    }
    return yield* this.#commit("commit", 0, yield* this.call("hasWrites"));
  }

  /** A lease's term is over as soon as anyone minds, which is the most that a scheduler could do to it. */
  *#endLease() {
    yield* this.call("revokeLease", yield* this.call("foreignLease"));
  }

  *atomically(body, { priority = false, snapshot = false, mayLose = true } = {}) {
    for (let isFirst = true; ; isFirst = false) {
      const holds = this.holds.length;
      if (priority) yield* this.call("takeLease", 0);
      this.begin();
      if (snapshot && isFirst) yield* this.call("askForSnapshot");
      const outcome = yield* this.#attempt(body);
      if (outcome !== OK && !mayLose) throw new Violation("starvation", "a reader of a snapshot lost");
      this.end();
      if (outcome !== OK) yield* this.call("discard");
      yield* this.dropHoldsAbove(holds);
      if (priority) yield* this.call("returnLease");
      if (outcome === OK || outcome === FULL) return;
      if (outcome === GIVE_WAY) yield* this.#endLease();
      if (outcome === RETRY) yield* this.#sleep();
    }
  }

  *#peek(cell) {
    for (;;) {
      const value = yield* this.found(yield* this.call("peek", cell.address));
      if (value !== LOST) return this.note(cell, value, false);
    }
  }

  *atomicGet(target) {
    const cell = this.#cell(target);
    const holds = this.holds.length;
    this.begin();
    const number = yield* this.call("peekNumber", cell.address);
    if (Number.isNaN(number)) yield* this.#peek(cell);
    else this.note(cell, number, false);
    this.end();
    yield* this.dropHoldsAbove(holds);
  }

  *#replaceNumber(cell, expected, value) {
    this.begin();
    this.note(cell, expected, false);
    this.note(cell, value, true);
    this.current.outcome = "unknown";
    const replaced = yield* this.call("replaceNumber", cell.address, expected, value);
    this.current.outcome = "committed";
    if (replaced) this.end();
    this.current = null;
    return replaced;
  }

  /** With `expected`, which is a number, it is a compare-and-set. */
  *atomicSet(target, value, expected) {
    const cell = this.#cell(target);
    if (typeof value === "number") {
      const number = expected ?? (yield* this.call("peekNumber", cell.address));
      if (!Number.isNaN(number) && (yield* this.#replaceNumber(cell, number, value))) return;
    }
    const holds = this.holds.length;
    yield* this.stage(value);
    for (let outcome; outcome !== OK;) {
      this.begin();
      if ((yield* this.#peek(cell)) === expected || expected === undefined) {
        this.note(cell, value, true);
        outcome = yield* this.#commit("replace", cell.address, true);
      } else {
        yield* this.call("unstage");
        outcome = OK;
      }
      this.end();
      if (outcome === GIVE_WAY) yield* this.#endLease();
    }
    yield* this.dropHoldsAbove(holds);
  }

  // ---- Waiting

  *#captureReads() {
    this.watched = [];
    for (let index = (yield* this.call("loggedCount")) - 1; index >= 0; index--) {
      this.watched.push([yield* this.call("loggedCell", index), yield* this.call("loggedStamp", index)]);
    }
  }

  *#isUnchanged() {
    for (const [cell, stamp] of this.watched) if (!(yield* this.call("watchCell", cell, stamp))) return false;
    return true;
  }

  /** There is no periodic recheck here, except the one that the runner grants after a death. */
  *#sleep() {
    const { thread } = this;
    const channel = yield* this.call("channelAddress");
    for (;;) {
      const wakeUps = yield* this.call("loadAtomic", channel);
      if (!(yield* this.#isUnchanged())) return;
      if ((yield* this.call("loadAtomic", channel)) !== wakeUps) continue;
      thread.sleepsOn = channel;
      yield* thread.sleepUntil(() => thread.sleepsOn === 0);
    }
  }
}
