// A simulated thread's holds, values and history. It calls the kernel as core's TypeScript does.
//
// A value is a number, null, a `Fresh` object to be made, or a string that stands for a blob:
// one letter, and then its size if that matters, as in "a" or "b9000".

import { layout } from "./layout.js";
import { Violation } from "./Violation.js";

const { BLOB_PAYLOAD, CELL_BYTES, FIRST_CELL, HEAP_FULL, KIND_BLOB, KIND_NULL, KIND_OBJECT } = layout;
const CLASS_ID = layout.OBJECT_BIT;
const SMALL_BLOB = 8;
/** In place of a blob's letter: it wraps an object. */
const BOX = 1;

export const FULL = Symbol("heap full");
export const LOST = Symbol("lost");

/** A new object of one cell, or of a list of them, stored as it is or inside a blob. */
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

export class Member {
  /** Blobs by their serial. */
  #decoded = new Map();
  attempts = [];
  holds = [];
  /** The attempt under way. */
  current = null;
  /** The scenario's array. */
  root = null;

  constructor(machine, thread) {
    this.machine = machine;
    this.thread = thread;
    this.call = thread.call.bind(thread);
  }

  *join() {
    if (!(yield* this.call("join", this.thread.number + 1, 0)))
      throw new Violation("heap full", "a thread found no room to join");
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
    return yield* this.list(address);
  }

  *list(address) {
    this.holds.push(new Held(address, yield* this.call("serialOf", address)));
    return this.holds.at(-1);
  }

  *dropHoldsAbove(count) {
    while (this.holds.length > count) {
      const { address } = this.holds.pop();
      yield* this.call("dropHold", address, this.holds.length, address, this.holds.length);
    }
  }

  *create(values, empty = null) {
    yield* this.stage(empty);
    const address = yield* this.call("createObject", CLASS_ID, values.length, this.holds.length);
    if (address === 0) throw FULL;
    const object = Object.assign(yield* this.list(address), { empty });
    for (const [index, value] of values.entries()) {
      const staged = yield* this.stage(value);
      yield* this.call("initializeCell", object.cell(index).address);
      this.note(object.cell(index), staged, true);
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
  *stage(value) {
    if (value instanceof Fresh) {
      const object = yield* this.create([value.value].flat());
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

  *found(number) {
    if (!Number.isNaN(number)) return number;
    const kind = yield* this.call("foundKind");
    if (kind === KIND_NULL) return null;
    if (kind === HEAP_FULL) throw FULL;
    if (kind !== KIND_BLOB && kind !== KIND_OBJECT) return LOST;
    const serial = yield* this.call("foundSerial");
    if (this.#decoded.has(serial)) return this.#decoded.get(serial);
    const block = serial && (yield* this.call("pinFound"));
    if (block === 0) return LOST;
    if ((yield* this.call("serialOf", block)) !== serial) throw new Violation("wrong block", `not serial ${serial}`);
    const value = yield* kind === KIND_BLOB ? this.#decode(block) : this.#hold(block);
    yield* this.call("unpin");
    if (typeof value === "string") this.#decoded.set(serial, value);
    return value;
  }

  // ---- The history

  note({ name }, value, writes) {
    this.current.accesses.push({ cell: name, value: value instanceof Held ? `#${value.serial}` : value, writes });
    return value;
  }

  begin() {
    this.current = { outcome: "aborted", accesses: [] };
    this.thread.firstAtomic = 0;
  }

  end(time = this.machine.time) {
    const { current } = this;
    // What an attempt read may have been out of date by the time that it tried to commit.
    current.begin = (current.outcome === "aborted" && current.firstRead) || this.thread.firstAtomic || time;
    current.end = time;
    this.attempts.push(current);
    this.current = null;
  }
}
