// Uses the kernel as core's TypeScript does, call for call, and records what it saw as a history.
//
// A value is a number, null, a `Fresh` object to be made, or a string that stands for a blob:
// one letter, and then its size if that matters, as in "a" or "b9000".

import { layout } from "./layout.js";
import { Violation } from "./Violation.js";

const { BLOB_PAYLOAD, CELL_BYTES, FIRST_CELL, GIVE_WAY, HEAP_FULL, KIND_BLOB, KIND_NULL, KIND_OBJECT, OK } = layout;
const CLASS_ID = layout.OBJECT_BIT;
const SMALL_BLOB = 8;
/** In place of a blob's letter: it wraps an object. */
const BOX = 1;

export const RETRY = Symbol("retry");
const CONFLICT = Symbol("conflict");
const FULL = Symbol("heap full");
const LOST = Symbol("lost");

/** A new object of one cell, stored as it is or inside a blob. */
export class Fresh {
  constructor(value, boxed) {
    Object.assign(this, { value, boxed });
  }
}

/** An object that the client holds. In a history it is its name. */
class Held {
  constructor(address, serial) {
    this.address = address;
    this.serial = serial;
  }

  cell(index) {
    return { address: this.address + FIRST_CELL + index * CELL_BYTES, name: `#${this.serial}[${index}]` };
  }
}

export class Client {
  attempts = [];
  holds = [];
  /** The attempt under way. */
  current = null;
  /** What it sleeps on, as cells and their stamps. */
  watched = [];
  /** The scenario's array. */
  root = null;

  constructor(machine, thread) {
    this.machine = machine;
    this.thread = thread;
    this.call = thread.call.bind(thread);
  }

  *join() {
    if (!(yield* this.call("join", this.thread.number + 1, 0))) throw new Error("The scenario's heap is too small");
  }

  *attach({ address, serial }) {
    if (!(yield* this.call("pinObject", address, serial))) return null;
    const held = yield* this.#hold(address);
    if (held.serial !== serial) throw new Violation("wrong block", `a handle to #${serial} gave #${held.serial}`);
    yield* this.call("unpin");
    return held;
  }

  *#hold(address) {
    if (!(yield* this.call("addHold", address, this.holds.length))) throw FULL;
    return yield* this.#list(address);
  }

  *#list(address) {
    this.holds.push(new Held(address, yield* this.call("serialOf", address)));
    return this.holds.at(-1);
  }

  *dropHoldsAbove(count) {
    while (this.holds.length > count) {
      const { address } = this.holds.pop();
      yield* this.call("dropHold", address, this.holds.length, address, this.holds.length);
    }
  }

  *create(values) {
    yield* this.call("stageConstant", KIND_NULL);
    const address = yield* this.call("createObject", CLASS_ID, values.length, this.holds.length);
    if (address === 0) throw FULL;
    const object = yield* this.#list(address);
    for (const [index, value] of values.entries()) {
      const staged = yield* this.#stage(value);
      yield* this.call("initializeCell", object.cell(index).address);
      this.#note(object.cell(index), staged, true);
    }
    return object;
  }

  // ---- Values

  /** A blob has its mark at both ends, so one that is freed or overlapped shows. */
  *#stageBlob(mark, bytes, child) {
    const blob = yield* this.call("stageBlob", bytes, child ? 1 : 0);
    if (blob === 0) throw FULL;
    yield* this.call("storePlain", blob + BLOB_PAYLOAD, mark);
    yield* this.call("storePlain", blob + BLOB_PAYLOAD + bytes - 4, child?.address ?? mark);
    if (child) yield* this.call("addChild", blob, child.address);
  }

  /** Returns the value as a reader will find it. */
  *#stage(value) {
    if (value instanceof Fresh) {
      const object = yield* this.create([value.value]);
      yield* value.boxed ? this.#stageBlob(BOX, SMALL_BLOB, object) : this.call("stageObject", object.address);
      return object;
    }
    if (typeof value === "string") yield* this.#stageBlob(value.charCodeAt(0), Number(value.slice(1) || SMALL_BLOB));
    else yield* value === null ? this.call("stageConstant", KIND_NULL) : this.call("stageNumber", value);
    return value;
  }

  *#decode(blob) {
    const bytes = yield* this.call("blobByteLength", blob);
    const first = yield* this.call("loadPlain", blob + BLOB_PAYLOAD);
    const last = yield* this.call("loadPlain", blob + BLOB_PAYLOAD + bytes - 4);
    if (first === BOX) return yield* this.#hold(last);
    return first === last ? String.fromCharCode(first) + (bytes === SMALL_BLOB ? "" : bytes) : "torn";
  }

  *#found(number) {
    if (!Number.isNaN(number)) return number;
    const kind = yield* this.call("foundKind");
    if (kind === KIND_NULL) return null;
    if (kind === HEAP_FULL) throw FULL;
    if (kind !== KIND_BLOB && kind !== KIND_OBJECT) return LOST;
    const serial = yield* this.call("foundSerial");
    const block = serial && (yield* this.call("pinFound"));
    if (block === 0) return LOST;
    if ((yield* this.call("serialOf", block)) !== serial) throw new Violation("wrong block", `not serial ${serial}`);
    const value = yield* kind === KIND_BLOB ? this.#decode(block) : this.#hold(block);
    yield* this.call("unpin");
    return value;
  }

  // ---- The history

  #cell(cell) {
    return typeof cell === "number" ? this.root.cell(cell) : cell;
  }

  #note({ name }, value, writes) {
    this.current.accesses.push({ cell: name, value: value instanceof Held ? `#${value.serial}` : value, writes });
    return value;
  }

  begin() {
    this.current = { outcome: "aborted", accesses: [] };
    this.thread.firstAtomic = 0;
  }

  /** A writer must take effect within its commit, which is stricter than within its attempt. */
  *#commit(name, cell, writes) {
    this.current.firstRead = this.thread.firstAtomic;
    if (writes) this.thread.firstAtomic = 0;
    this.current.outcome = "unknown";
    const outcome = yield* this.call(name, cell);
    this.current.outcome = outcome === OK ? "committed" : "aborted";
    return outcome;
  }

  end(time = this.machine.time) {
    const { current } = this;
    // What an attempt read may have been out of date by the time that it tried to commit.
    current.begin = (current.outcome === "aborted" && current.firstRead) || this.thread.firstAtomic || time;
    current.end = time;
    this.attempts.push(current);
    this.current = null;
  }

  // ---- Inside a transaction

  #succeed(outcome) {
    if (outcome !== OK) throw outcome === HEAP_FULL ? FULL : CONFLICT;
  }

  *#logged(number) {
    const value = yield* this.#found(number);
    if (value === LOST) throw CONFLICT;
    return value;
  }

  *get(target) {
    const cell = this.#cell(target);
    return this.#note(cell, yield* this.#logged(yield* this.call("read", cell.address)), false);
  }

  *set(target, value) {
    const cell = this.#cell(target);
    const isNumber = typeof value === "number";
    const previous = yield* this.#logged(yield* this.call(isNumber ? "swapNumber" : "read", cell.address, value));
    this.#note(cell, previous, false);
    if (isNumber && typeof previous === "number") return void this.#note(cell, value, true);
    const staged = yield* this.#stage(value);
    this.#succeed(yield* this.call("write", cell.address));
    this.#note(cell, staged, true);
  }

  /** What was moved is learnt only afterwards, from the cells that it was moved to. */
  *#noteMoves(to, from, count) {
    const values = [];
    for (let index = 0; index < count; index++) {
      values.push(yield* this.#logged(yield* this.call("read", this.#cell(to + index).address)));
    }
    values.forEach((value, index) => this.#note(this.#cell(from + index), value, false));
    values.forEach((value, index) => this.#note(this.#cell(to + index), value, true));
  }

  *copy(to, from, count) {
    this.#succeed(yield* this.call("copyCells", this.#cell(to).address, this.#cell(from).address, count));
    yield* this.#noteMoves(to, from, count);
  }

  *shift(gap, end) {
    const empty = this.root.address + layout.EMPTY_CELL;
    this.#succeed(yield* this.call("shiftCells", this.#cell(gap).address, this.#cell(end).address, empty));
    yield* gap < end ? this.#noteMoves(gap, gap + 1, end - gap) : this.#noteMoves(end + 1, end, gap - end);
    this.#note(this.#cell(end), null, true);
  }

  *snapshot(size) {
    this.#succeed(yield* this.call("openRange", this.#cell(0).address, size));
    for (let index = 0; index < size; index++) yield* this.get(index);
  }

  /** Runs `body` in a nested scope, and then keeps or undoes its writes. */
  *scope(body, keep) {
    const { accesses } = this.current;
    const before = accesses.length;
    const mark = yield* this.call("enterScope");
    yield* body(this);
    yield* this.call(keep ? "keepScope" : "undoScope", mark, layout.NO_MARK);
    if (keep) return;
    const written = new Set();
    for (const access of accesses.splice(before)) {
      if (access.writes) written.add(access.cell);
      else if (!written.has(access.cell)) accesses.push(access);
    }
  }

  // ---- Whole operations

  *#attempt(body) {
    try {
      yield* body(this);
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

  *atomically(body, { priority = false } = {}) {
    for (;;) {
      const holds = this.holds.length;
      if (priority) yield* this.call("takeLease", 0);
      this.begin();
      const outcome = yield* this.#attempt(body);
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
      const value = yield* this.#found(yield* this.call("peek", cell.address));
      if (value !== LOST) return this.#note(cell, value, false);
    }
  }

  *atomicGet(target) {
    const cell = this.#cell(target);
    const holds = this.holds.length;
    this.begin();
    const number = yield* this.call("peekNumber", cell.address);
    if (Number.isNaN(number)) yield* this.#peek(cell);
    else this.#note(cell, number, false);
    this.end();
    yield* this.dropHoldsAbove(holds);
  }

  *#replaceNumber(cell, expected, value) {
    this.begin();
    this.#note(cell, expected, false);
    this.#note(cell, value, true);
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
    yield* this.#stage(value);
    for (let outcome; outcome !== OK;) {
      this.begin();
      if ((yield* this.#peek(cell)) === expected || expected === undefined) {
        this.#note(cell, value, true);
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
