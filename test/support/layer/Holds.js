// What the guide says a thread holds, as plain lists: one for each open scope.

import assert from "node:assert/strict";

export class Holds {
  all = [];
  /** The thread's own list, and then those of the open scopes. */
  #lists = [[]];

  get usable() {
    return this.all.filter(({ state }) => state === "held");
  }

  /** `how` is "made" or "read" for what a transaction does, and otherwise "taken". */
  obtain(id, wrapper, how) {
    const known = this.usable.find((hold) => hold.id === id);
    if (known === undefined) {
      const hold = { id, wrapper, how, state: "held", kept: false, leftover: null };
      this.all.push(hold);
      this.#lists.at(-1).push(hold);
      return hold;
    }
    assert.ok(known.wrapper === wrapper, `object ${id} has a second wrapper`);
    if (known.how === "read" && how === "taken") known.how = "taken";
    known.leftover = null;
    return known;
  }

  open(holds = []) {
    for (const list of this.#lists)
      for (const hold of holds) if (list.includes(hold)) list.splice(list.indexOf(hold), 1);
    this.#lists.push(holds);
  }

  /** Closes the innermost scope. `ends` says which of its holds end with it. */
  close(ends = () => false) {
    for (const hold of this.#lists.pop()) {
      if (hold.state !== "ended" && ends(hold)) hold.state = "ended";
      else this.#lists.at(-1).push(hold);
    }
  }

  /** Undoes a dispose. A wrapper that was read meanwhile gives way. */
  revive(hold) {
    if (hold.state === "ended") return;
    for (const rival of this.usable) if (rival.id === hold.id) rival.state = "ended";
    hold.state = "held";
  }

  endLeftovers(kind) {
    for (const hold of this.all) if (hold.leftover === kind) hold.state = "ended";
  }

  check() {
    for (const { id, wrapper, state } of this.all) {
      assert.equal(wrapper.cells.hold.disposed, state !== "held", `object ${id} should be ${state}`);
    }
  }
}
