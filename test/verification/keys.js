// Scenarios for hash tables. Cell 0 has a directory or null, and cell 1 the only table. A table has two slots, and all
// keys have the same home. In the history, a key's value is one of the scenario's `facts`, wherever it is stored.

import { CONFLICT } from "./Client.js";
import { FULL, LOST } from "./Member.js";
import { Violation } from "./Violation.js";
import { layout } from "./layout.js";
import { add, get, object, set, transaction } from "./operations.js";

const SLOT_CELLS = 3;
const FREE = [null, null, null];
const BLOB_BYTES = 8;
/** The root's cell that counts the only table's keys. */
const COUNT = 2;

const hashOf = (key) => 2 * (typeof key === "number" ? key : key.charCodeAt(0));
const entry = (key, value) => [hashOf(key), key, value];
const table = (first, second = FREE) => object([...first, ...second]);
const directory = (first) => object([first, ...Array(layout.DIRECTORY_TABLES - 1).fill(null)]);
const fact = (key) => ({ name: `key ${key}` });

/** The last three arguments of a probe. */
function* argumentsFor({ call }, key) {
  if (typeof key === "number") return [hashOf(key), key, 0];
  const scratch = yield* call("scratchAddress");
  for (const at of [0, 4]) yield* call("storePlain", scratch + at, key.charCodeAt(0));
  return [hashOf(key), 0, BLOB_BYTES];
}

// ---- Inside a transaction

/** Leaves the values' cells out of the history, as the steps with no transaction cannot name them. */
const withoutValueCells = (step) =>
  function* (client) {
    const { note } = client;
    client.note = (cell, value, writes) => {
      const isValue = /\[[25]\]$/.test(cell.name) && cell.address !== client.root.cell(COUNT).address;
      return isValue ? value : note.call(client, cell, value, writes);
    };
    try {
      yield* step(client);
    } finally {
      client.note = note;
    }
  };

const onTable = (step) =>
  withoutValueCells(function* (client) {
    const outer = yield* client.get(0);
    const place = outer?.cell(0) ?? client.root.cell(1);
    yield* step(client, Object.assign(yield* client.get(place), { directory: outer?.address }), place);
  });

/** The table's answer, or PROBE_STALE. */
function* slotIn(client, held, key) {
  const way = [client.root.cell(0).address, held.directory ?? 0, held.address];
  const slot = yield* client.call("probe", ...way, 1, SLOT_CELLS, ...(yield* argumentsFor(client, key)));
  if (slot === layout.PROBE_FAILED) throw CONFLICT;
  return slot;
}

function* probeIn(client, held, key) {
  const slot = yield* slotIn(client, held, key);
  if (slot === layout.PROBE_STALE) return false;
  const isThere = slot >= 0 && slot !== layout.PROBE_FULL;
  client.note(fact(key), isThere ? yield* client.get(held.cell(slot * SLOT_CELLS + 2)) : undefined, false);
}

const probe = (key) =>
  onTable(function* (client, held) {
    if ((yield* probeIn(client, held, key)) === false) throw new Violation("history", "a table was taken for stale");
  });

/** A transaction on the table that the thread already holds, which may no longer be the one. */
const onHeldTable = (...steps) =>
  function* (client) {
    const held = yield* client.attach(client.firstObject);
    if (held === null) return;
    yield* client.atomically(
      withoutValueCells(function* () {
        for (const step of steps) yield* step(client, held);
      }),
    );
    yield* client.dropHoldsAbove(1);
  };

const probeHeld = (key) => (client, held) => probeIn(client, held, key);

const probeIfReferredTo = (key) =>
  function* (client, held) {
    const answer = yield* client.call("refersTo", client.root.cell(1).address, held.address);
    if (answer === layout.PROBE_FAILED) throw CONFLICT;
    if (answer === 1) yield* probeIn(client, held, key);
    else yield* client.get(1);
  };

/** The run ends by reading the table's first cell, so the history must have what is left there. */
function* noteCount(client, held, count, change) {
  if (Number.isNaN(count)) throw (yield* client.call("foundKind")) === layout.HEAP_FULL ? FULL : CONFLICT;
  client.note(client.root.cell(COUNT), count - change, false);
  client.note(client.root.cell(COUNT), count, true);
  const firstHash = yield* client.found(yield* client.call("read", held.cell(0).address));
  if (firstHash === LOST) throw CONFLICT;
  client.note(held.cell(0), firstHash, true);
}

/** For a key that is not there, in a table with room. */
const insert = (key, value) =>
  function* (client, held) {
    const slot = held.cell(~(yield* slotIn(client, held, key)) * SLOT_CELLS).address;
    client.note(fact(key), undefined, false);
    yield* client.stage(value);
    const counter = client.root.cell(COUNT).address;
    yield* noteCount(
      client,
      held,
      yield* client.call("fillSlot", slot, SLOT_CELLS, counter, ...(yield* argumentsFor(client, key))),
      1,
    );
    client.note(fact(key), value, true);
  };

/** For a key that is there. */
const remove = (key) =>
  function* (client, held) {
    const slot = yield* slotIn(client, held, key);
    const counter = client.root.cell(COUNT).address;
    yield* noteCount(
      client,
      held,
      yield* client.call("freeSlot", held.cell(0).address, 1, SLOT_CELLS, counter, slot),
      -1,
    );
    client.note(fact(key), undefined, true);
  };

const undoneOnTable = (step) => (client, held) => client.scope(() => step(client, held), false);

/** Removes the key in the first slot, and moves the second's entry there. */
const removeFirst = (removed, moved) =>
  onTable(function* (client, held) {
    for (let cell = 0; cell < SLOT_CELLS; cell++) {
      const value = yield* client.get(held.cell(SLOT_CELLS + cell));
      yield* client.set(held.cell(cell), value);
      yield* client.set(held.cell(SLOT_CELLS + cell), null);
      if (cell === 2) client.note(fact(moved), value, false);
    }
    client.note(fact(removed), undefined, true);
  });

/** Replaces a table of one entry by a copy, with `value` if that is given. */
const rebuild = (key, value) =>
  onTable(function* (client, held, place) {
    const old = client.note(fact(key), yield* client.get(held.cell(2)), false);
    yield* client.set(place, table(entry(key, client.note(fact(key), value ?? old, true))));
  });

// ---- Whole operations. One that is unsure has done nothing.

const lookUp = (key) =>
  function* (client) {
    const probing = yield* argumentsFor(client, key);
    client.begin();
    const number = yield* client.call("lookUp", client.root.cell(0).address, SLOT_CELLS, ...probing);
    const isAbsent = Number.isNaN(number) && (yield* client.call("foundKind")) === layout.NO_KEY;
    const value = isAbsent ? undefined : yield* client.found(number);
    if (value !== LOST) client.note(fact(key), value, false);
    client.end();
  };

const replace = (key, value) =>
  function* (client) {
    const probing = yield* argumentsFor(client, key);
    yield* client.stage(value);
    client.begin();
    client.note(fact(key), value, true);
    client.current.outcome = "unknown";
    const isReplaced = yield* client.call("replaceByKey", client.root.cell(0).address, SLOT_CELLS, ...probing);
    client.current.outcome = isReplaced ? "committed" : "aborted";
    client.end();
  };

/** With `alsoRead`, a cell that the recipe reads by itself, which makes the kernel forget what it looked up. */
const increment = (key, alsoRead) =>
  function* (client) {
    const probing = yield* argumentsFor(client, key);
    client.begin();
    const number = yield* client.call("lookUp", client.root.cell(0).address, SLOT_CELLS, ...probing);
    if (!Number.isNaN(number)) {
      client.note(fact(key), number, false);
      if (alsoRead !== undefined) yield* client.call("peek", client.root.cell(alsoRead).address);
      client.note(fact(key), number + 1, true);
      client.current.outcome = "unknown";
      client.current.outcome = (yield* client.call("replaceLookedUp", number + 1)) ? "committed" : "aborted";
    }
    client.end();
  };

export const KEY_SCENARIOS = [
  {
    name: "a key that moves under a lookup",
    cells: [null, table(entry(1, 10), entry(2, 20))],
    facts: { "key 1": 10, "key 2": 20 },
    threads: [[lookUp(2), lookUp(1)], [transaction(removeFirst(1, 2))]],
    bounds: [3, 1],
  },
  {
    name: "a key that moves under a probe",
    cells: [null, table(entry("a", 10), entry("b", "v"))],
    facts: { "key a": 10, "key b": "v" },
    threads: [[transaction(probe("b"), probe("a"), probe(7))], [transaction(removeFirst("a", "b"))]],
    bounds: [2, 1],
  },
  {
    name: "a table that is freed under a lookup",
    cells: [directory(table(entry("a", "v"))), null],
    facts: { "key a": "v" },
    threads: [[lookUp("a")], [transaction(rebuild("a", "w")), transaction(rebuild("a", "x"))]],
    pages: 10,
    bounds: [2, 1],
  },
  {
    name: "a table that is copied under a replacement",
    cells: [null, table(entry(1, 10))],
    facts: { "key 1": 10 },
    threads: [[replace(1, 11), transaction(probe(1))], [transaction(rebuild(1))]],
    bounds: [2, 1],
  },
  {
    name: "a held table that is replaced",
    cells: [null, table(entry(1, 10)), null, 0],
    facts: { "key 1": 10 },
    threads: [[onHeldTable(get(3), probeIfReferredTo(1))], [transaction(rebuild(1, 11), set(3, 1))]],
    bounds: [2, 1],
  },
  {
    name: "a held table that is replaced under a probe",
    cells: [null, table(entry(1, 10)), null, 0],
    facts: { "key 1": 10 },
    threads: [[onHeldTable(get(3), probeHeld(1))], [transaction(rebuild(1, 11), set(3, 1))]],
    bounds: [2, 0],
  },
  {
    name: "a key that is removed under a probe",
    cells: [null, table(entry(1, 10)), 1, 0],
    facts: { "key 1": 10 },
    threads: [[onHeldTable(get(3), probeHeld(1))], [onHeldTable(remove(1), set(3, 1))]],
    bounds: [2, 1],
  },
  {
    name: "two keys for one slot",
    cells: [null, table(FREE), 0],
    facts: { "key a": undefined, "key 2": undefined },
    threads: [[onHeldTable(insert("a", "v")), lookUp("a")], [onHeldTable(insert(2, 20))]],
    bounds: [2, 1],
  },
  {
    name: "an entry that is moved back as its value is replaced",
    cells: [null, table(entry("a", "u"), entry("b", "v")), 2],
    facts: { "key a": "u", "key b": "v" },
    threads: [[onHeldTable(remove("a")), lookUp("b")], [replace("b", "w")]],
    bounds: [2, 1],
  },
  {
    name: "a removal that is undone",
    cells: [null, table(entry("a", "u"), entry("b", "v")), 2],
    facts: { "key a": "u", "key b": "v" },
    threads: [[onHeldTable(undoneOnTable(remove("a")), remove("b")), lookUp("a")], [lookUp("b")]],
    bounds: [2, 0],
  },
  {
    name: "a removal that makes the log long",
    cells: [null, table(entry(1, 10), entry(2, 20)), 2, 0],
    facts: { "key 1": 10, "key 2": 20 },
    threads: [[onHeldTable(get(3), remove(1))], [transaction(set(3, 1), add(COUNT, 1))]],
    bounds: [2, 0],
  },
  {
    name: "a directory's table that is replaced under a probe",
    cells: [directory(table(entry(1, 10))), null],
    facts: { "key 1": 10 },
    threads: [[transaction(probe(1))], [transaction(rebuild(1, 11))]],
    pages: 10,
    bounds: [2, 0],
  },
  {
    name: "two increments by key",
    cells: [null, table(entry(1, 10)), 1],
    facts: { "key 1": 10 },
    threads: [
      [increment(1), lookUp(1)],
      [increment(1), increment(1, COUNT)],
    ],
    bounds: [2, 1],
  },
];
