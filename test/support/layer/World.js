// Shared objects beside a plain model of them. Each operation is done to both, and their results are compared.

import assert from "node:assert/strict";
import { range } from "../helpers.js";
import { Holds } from "./Holds.js";

const SLOTS = 3;
const QUEUE_CAPACITY = 4;

/** How to make an object that knows its id, and to ask it. Each has its id from its constructor alone. */
export const KINDS = {
  ref: [(library, id) => new library.TransactionalRef(id), (ref) => ref.get()],
  list: [(library, id) => new library.TransactionalArrayList([id]), (list) => list.toArray()[0]],
  map: [(library, id) => new library.TransactionalMap([["id", id]]), (map) => map.get("id")],
  set: [(library, id) => new library.TransactionalSet([id]), (set) => [...set][0]],
  struct: [(library, id) => library.TransactionalStruct.from({ id }), (struct) => struct.id],
  table: [(library, id) => library.TransactionalTable.from({ id: -1 }, [{ id }]), (table) => table.get(0)?.id],
};

export class World {
  holds = new Holds();
  kinds = [];
  /** A value is a number, or `{ id }` for the object of that id. */
  model = { array: Array(SLOTS).fill(0), map: new Map(), list: [], queue: [], count: 0 };
  /** What only atomic calls touch, and so no rollback. */
  outsideModel = Array(SLOTS).fill(0);

  constructor(library) {
    this.library = library;
    const hidden = new library.TransactionalRef("only a recipe sees it");
    this.roots = {
      array: new library.TransactionalReferenceArray(SLOTS, 0),
      outside: new library.TransactionalReferenceArray(SLOTS, 0),
      map: new library.TransactionalMap(),
      list: new library.TransactionalArrayList(),
      queue: new library.TransactionalQueue(QUEUE_CAPACITY),
      counter: new library.TransactionalRef({ count: 0, hidden }),
      flags: new library.TransactionalReferenceArray(2, 0),
    };
    hidden.dispose();
  }

  #how(inTransaction) {
    return this.library.inTransaction() ? inTransaction : "taken";
  }

  make(kind) {
    const id = this.kinds.push(kind) - 1;
    return this.holds.obtain(id, KINDS[kind][0](this.library, id), this.#how("made"));
  }

  /** One of the objects that the thread holds, if there are any. */
  pick(choice) {
    const { usable } = this.holds;
    return usable[usable.length - 1 - (choice % usable.length)];
  }

  /** A value to store, and its model. */
  value({ shape, choice }) {
    const hold = shape === "number" ? undefined : this.pick(choice);
    if (hold === undefined) return [choice, choice];
    return [shape === "bare" ? hold.wrapper : { deep: [hold.wrapper] }, { id: hold.id }];
  }

  /** Checks what a read gave, and notes the hold that it took. */
  found(actual, expected, how = this.#how("read")) {
    if (typeof expected !== "object") return void assert.equal(actual, expected);
    const wrapper = actual.deep?.[0] ?? actual;
    const hold = this.holds.obtain(expected.id, wrapper, how);
    assert.equal(KINDS[this.kinds[expected.id]][1](wrapper), expected.id, "an object has lost its first contents");
    return hold;
  }

  read(place, index) {
    const { roots, model } = this;
    if (place === "outside") return this.found(roots.outside.atomicGet(index), this.outsideModel[index], "taken");
    if (place === "array") return this.found(roots.array.get(index), model.array[index]);
    if (place === "map") return this.found(roots.map.get(index), model.map.get(index));
    return this.found(
      place === "list" ? roots.list.pop() : roots.queue.poll(),
      model[place][place === "list" ? "pop" : "shift"](),
    );
  }

  /** `given` is stored, and `expected` is its model. The model is changed last, as a getter in `given` comes first. */
  write(place, index, given, expected) {
    const { roots } = this;
    if (place === "outside") {
      this.found(roots.outside.atomicSet(index, given), this.outsideModel[index], "taken");
      this.outsideModel[index] = expected;
    } else if (place === "array") {
      this.found(roots.array.set(index, given), this.model.array[index]);
      this.model.array[index] = expected;
    } else if (place === "map") {
      roots.map.set(index, given);
      this.model.map.set(index, expected);
    } else if (place === "list") {
      assert.equal(roots.list.push(given), this.model.list.push(expected));
    } else {
      const offered = roots.queue.offer(given);
      assert.equal(offered, this.model.queue.length < QUEUE_CAPACITY);
      if (offered) this.model.queue.push(expected);
    }
  }

  /** Stores a held object in a record, whose getter first writes `count` numbers to the same place. */
  writeReentering(place, index, choice, count) {
    const { wrapper, id } = this.pick(choice) ?? this.make("ref");
    const reenter = () => range(count).forEach((n) => this.write(place, place === "map" ? SLOTS + n : index, n, n));
    const given = {
      get deep() {
        reenter();
        return [wrapper];
      },
    };
    this.write(place, index, given, { id });
  }

  commute() {
    this.roots.counter.commute((draft) => void draft.count++);
    this.model.count++;
  }

  /** Compares all that is left. */
  finish() {
    const { roots, model } = this;
    for (const index of range(SLOTS)) for (const place of ["array", "outside"]) this.read(place, index);
    for (const key of model.map.keys()) this.read("map", key);
    for (const place of ["list", "queue"]) for (let left = model[place].length; left >= 0; left--) this.read(place, 0);
    assert.equal(roots.map.size, model.map.size);
    roots.counter.commute(({ count }) => count);
    assert.equal(roots.counter.get(), model.count);
    this.holds.check();
  }

  /** Just what the model says is held. */
  dispose() {
    for (const object of [...this.holds.usable.map(({ wrapper }) => wrapper), ...Object.values(this.roots)])
      object.dispose();
  }
}
