// The vocabulary of scenarios. Each function gives a step, which is a generator function of a client.

import { RETRY } from "./Client.js";
import { Fresh } from "./Member.js";
import { Violation } from "./Violation.js";
import { layout } from "./layout.js";

const sequence = (steps) =>
  function* (client) {
    for (const step of steps) yield* step(client);
  };

export const object = (value) => new Fresh(value, false);
export const boxedObject = (value) => new Fresh(value, true);

// ---- Inside a transaction

export const get = (...cells) => sequence(cells.map((cell) => (client) => client.get(cell)));
export const set = (cell, value) => (client) => client.set(cell, value);
export const copy = (to, from, count) => (client) => client.copy(to, from, count);
export const shift = (gap, end) => (client) => client.shift(gap, end);
export const snapshot = (size) => (client) => client.snapshot(size);
export const kept =
  (...steps) =>
  (client) =>
    client.scope(sequence(steps), true);
export const undone =
  (...steps) =>
  (client) =>
    client.scope(sequence(steps), false);

export const add = (cell, amount) =>
  function* (client) {
    const value = yield* client.get(cell);
    yield* client.set(cell, typeof value === "number" ? value + amount : amount);
  };

/** Reads the field that follows cell `tag`, if that holds `id`. */
export const getTagged = (tag, id) => (client) => client.tagged(tag, id, tag + 1);
export const setTagged = (tag, id, value) => (client) => client.tagged(tag, id, tag + 1, value);

/** Adds one at the commit. It must come last in its transaction, and outside any scope. */
export const commute = (cell) => (client) => client.commute(cell, add(cell, 1));

/** Applies the step that `stepFor` makes to the cell of the object in `cell`, if there is one. */
export const inside = (cell, stepFor) =>
  function* (client) {
    const held = yield* client.get(cell);
    if (held?.cell) yield* stepFor(held.cell(0))(client);
  };

/** Retries while every one of the cells is 0. */
export const awaitAny = (...cells) =>
  function* (client) {
    for (const cell of cells) if ((yield* client.get(cell)) !== 0) return;
    throw RETRY;
  };

// ---- Whole operations

export const transaction =
  (...steps) =>
  (client) =>
    client.atomically(sequence(steps));
export const withPriority =
  (...steps) =>
  (client) =>
    client.atomically(sequence(steps), { priority: true });
function* stillInSnapshot(client) {
  if (!(yield* client.call("readsSnapshot"))) throw new Violation("starvation", "a reader had to leave its snapshot");
}

/** The first attempt reads a snapshot. */
export const inSnapshot =
  (...steps) =>
  (client) =>
    client.atomically(sequence(steps), { snapshot: true });
/** The same, and that attempt must keep it to the end. */
export const unbeaten =
  (...steps) =>
  (client) =>
    client.atomically(sequence([...steps, stillInSnapshot]), { snapshot: true, mayLose: false });
export const atomicGet = (cell) => (client) => client.atomicGet(cell);
export const atomicSet = (cell, value) => (client) => client.atomicSet(cell, value);
export const compareAndSet = (cell, expected, value) => (client) => client.atomicSet(cell, value, expected);

/** Copies the first cells in two parts. If they were not steady, it has read nothing. */
export const numbers = (size) =>
  function* (client) {
    const { call, root } = client;
    const scratch = yield* call("scratchAddress");
    const values = [];
    client.begin();
    for (const first of [0, 1]) {
      const count = first === 0 ? 1 : size - 1;
      if (!(yield* call("copyNumbers", root.cell(first).address, count, first === 0))) return client.end();
      values.push(...new Float64Array(client.machine.words.buffer, scratch, count));
    }
    if (yield* call("wereNumbersSteady", root.cell(0).address, size)) {
      values.forEach((value, index) => client.note(root.cell(index), value, false));
    }
    client.end();
  };

/** A message, which spares a scenario the preemptions that it would take to reach a state. */
export const signal = (name, value) =>
  function* ({ call, machine }) {
    yield* call("loadAtomic", layout.HEAP_BYTES);
    machine.signals.set(name, value);
  };

export const afterSignal = (name) =>
  function* ({ machine, thread }) {
    if (!machine.signals.has(name)) yield* thread.sleepUntil(() => machine.signals.has(name));
    return machine.signals.get(name);
  };

/** It must be its thread's last operation. */
export const leave = () => (client) => client.call("leave");

/** Attaches the first object that the scenario made inside its array, by a handle that may be stale. */
export const attachFirstObject = () =>
  function* (client) {
    const holds = client.holds.length;
    const held = yield* client.attach(client.firstObject);
    if (held) yield* client.atomically((client) => client.get(held.cell(0)));
    yield* client.dropHoldsAbove(holds);
  };

/**
 * Stands in for up to 2^32 commits: it moves the thread's attempt number on to just before the start of a
 * batch, and always the same batch. So the next claim would be one that the thread has made before.
 */
export const wrapAttempts = () =>
  function* ({ call, machine, thread }) {
    yield* call("loadAtomic", layout.CLOCK);
    const { words } = machine;
    let record = words[layout.FIRST_RECORD >> 2];
    while (words[(record + layout.RECORD_OWNER) >> 2] !== thread.number + 1)
      record = words[(record + layout.RECORD_NEXT) >> 2];
    const decision = (record + layout.TRANSACTION_LOG + layout.LOG_DECISION) >> 2;
    words[decision] = 4095 << 1;
    words[decision + 1] += 2;
  };
