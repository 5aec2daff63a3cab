// Runs a program on the library and on the model at once. Each method is a step of a program.

import assert from "node:assert/strict";
import { World } from "./World.js";

class Thrown extends Error {}

const isSignal = (error) => error.name === "TransactionSignal";
const isConflict = (error) => isSignal(error) && error.message.includes("rerun");

export class Interpreter {
  /** The model of the running attempt. */
  #attempt = null;
  #openBranches = 0;
  #writes = 0;
  /** Hooks that ran, and those that should have. */
  #ran = [];
  #due = [];

  constructor(library) {
    this.library = library;
    this.world = new World(library);
    this.holds = this.world.holds;
  }

  /** Returns the hold that the last step gave, if any. */
  run(steps) {
    let last;
    for (const [name, ...parameters] of steps) {
      last = this[name](...parameters);
      this.holds.check();
    }
    return last;
  }

  finish() {
    assert.deepEqual(this.#ran, this.#due);
    this.world.finish();
  }

  // ---- Objects and cells

  make(kind) {
    return this.world.make(kind);
  }

  read(place, index) {
    return this.world.read(place, index);
  }

  write(place, index, value) {
    this.world.write(place, index, ...this.world.value(value));
  }

  reenter(...parameters) {
    this.transaction([["writeReentering", ...parameters]], {});
  }

  writeReentering(...parameters) {
    this.world.writeReentering(...parameters);
  }

  commute() {
    this.world.commute();
  }

  dispose(choice) {
    this.#dispose(this.world.pick(choice));
  }

  #dispose(hold) {
    if (hold?.state !== "held") return;
    hold.wrapper.dispose();
    hold.state = this.#attempt ? "disposing" : "ended";
    this.#attempt?.effects.push({ undo: () => this.holds.revive(hold), commit: () => (hold.state = "ended") });
  }

  using(place, index, steps) {
    const hold = this.read(place, index);
    try {
      this.run(steps);
    } finally {
      this.#dispose(hold);
    }
  }

  keep(choice) {
    const hold = this.world.pick(choice);
    if (hold !== undefined) this.holds.obtain(hold.id, this.library.keep(hold.wrapper), "taken").kept = true;
  }

  // ---- Leaving a body

  throw(choice) {
    const hold = this.world.pick(choice);
    throw Object.assign(new Thrown("thrown", { cause: [hold?.wrapper] }), { carries: () => hold });
  }

  catch(steps) {
    try {
      this.run(steps);
    } catch (error) {
      if (!(error instanceof Thrown)) throw error;
    }
  }

  retry() {
    if (this.#openBranches > 0 || this.#attempt?.mayWait) this.library.retry();
  }

  /** Loses to a write of its own. Reading a second cell that is as new finds that out at once. */
  conflict() {
    if (!this.#attempt || this.#attempt.losses.left-- <= 0) return;
    const { flags } = this.world.roots;
    for (const index of [0, 1]) flags.atomicSet(index, ++this.#writes);
    flags.get(1);
    assert.fail("the conflict went unnoticed");
  }

  // ---- Hooks

  afterCommit() {
    if (!this.#attempt) return;
    const name = `commit ${++this.#writes}`;
    this.library.afterCommit(() => this.#ran.push(name));
    this.#attempt.effects.push({ commit: () => this.#due.push(name) });
  }

  afterRollback() {
    if (!this.#attempt) return;
    const name = `rollback ${++this.#writes}`;
    this.library.afterRollback(() => this.#ran.push(name));
    this.#attempt.rollbackHooks.push(name);
  }

  // ---- Scopes

  scoped(steps) {
    let passed;
    this.holds.open();
    try {
      this.library.scoped(() => new Map([["deep", [(passed = this.run(steps))?.wrapper]]]));
      return passed;
    } catch (error) {
      passed = error.carries?.();
      throw error;
    } finally {
      this.holds.close((hold) => !hold.kept && hold !== passed);
    }
  }

  /** Whether a hold ends when the work that took it is thrown away. */
  #endsWhenDiscarded(hold) {
    if (hold.how === "made") return true;
    if (hold.how === "read" && (hold.state === "disposing" || this.#attempt.rollbackHooks.length === 0)) return true;
    if (hold.how === "read") hold.leftover = "for hooks";
    else if (hold.state === "disposing") hold.leftover = "for the rerun";
    return false;
  }

  /** The model of a body. The outermost inherits holds, and `isLost` says that its commit will fail. */
  #body(steps, inherited, isLost = () => false) {
    const { effects } = this.#attempt;
    const before = { model: structuredClone(this.world.model), effects: effects.length };
    const undo = (ends) => {
      this.holds.close(ends);
      this.world.model = before.model;
      while (effects.length > before.effects) effects.pop().undo?.();
    };
    const discard = () => undo((hold) => this.#endsWhenDiscarded(hold));
    this.holds.open(inherited);
    try {
      this.run(steps);
    } catch (error) {
      // A conflict discards the attempt as a whole.
      if (isConflict(error) && inherited === undefined) this.holds.close();
      else if (isSignal(error)) discard();
      else undo((hold) => hold.how === "made" || hold.state === "disposing");
      throw error;
    }
    if (isLost()) discard();
    else this.holds.close();
  }

  transaction(steps, { losses: left = 0, mayWait = false }) {
    if (this.#attempt) return this.library.atomically(() => this.#body(steps));
    const { flags } = this.world.roots;
    const losses = { left };
    const loseAtCommit = () =>
      losses.left-- > 0 && (flags.set(0, ++this.#writes), flags.atomicSet(0, ++this.#writes), true);
    const body = () => {
      this.holds.endLeftovers("for hooks");
      this.#attempt = { effects: [], rollbackHooks: [], losses, mayWait };
      flags.get(0);
      this.#body(
        steps,
        this.holds.usable.filter(({ leftover }) => leftover === "for the rerun"),
        loseAtCommit,
      );
    };
    try {
      this.library.atomically(body, mayWait ? { timeout: 0 } : undefined);
      this.holds.endLeftovers("for hooks");
      for (const effect of this.#attempt.effects) effect.commit?.();
    } catch (error) {
      this.#due.push(...this.#attempt.rollbackHooks);
      this.holds.endLeftovers("for the rerun");
      if (error.code !== "TIMEOUT") throw error;
    } finally {
      this.#attempt = null;
      for (const hold of this.holds.all) hold.leftover = null;
    }
  }

  orElse(first, second) {
    if (!this.#attempt) return this.transaction([["orElse", first, second]], {});
    const firstBranch = () => {
      this.#openBranches++;
      try {
        this.#body(first);
      } finally {
        this.#openBranches--;
      }
    };
    this.#body([["branches", firstBranch, () => this.#body(second)]]);
  }

  branches(...branches) {
    this.library.orElse(...branches);
  }
}
