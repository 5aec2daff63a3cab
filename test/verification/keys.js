// Scenarios for hash tables. Cell 0 has a directory or null, and cell 1 the only table. A table has two slots, and all
// keys have the same home. In the history, a key's value is one of the scenario's `facts`, wherever it is stored.

import { CONFLICT } from "./Client.js";
import { LOST } from "./Member.js";
import { layout } from "./layout.js";
import { object, set, transaction } from "./operations.js";

const SLOT_CELLS = 3;
const FREE = [null, null, null];
const BLOB_BYTES = 8;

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
const onTable = (step) =>
  function* (client) {
    const { note } = client;
    client.note = (cell, value, writes) =>
      /\[[25]\]$/.test(cell.name) ? value : note.call(client, cell, value, writes);
    try {
      const place = (yield* client.get(0))?.cell(0) ?? client.root.cell(1);
      yield* step(client, yield* client.get(place), place);
    } finally {
      client.note = note;
    }
  };

function* probeIn(client, held, key) {
  const slot = yield* client.call("probe", held.cell(0).address, 1, SLOT_CELLS, ...(yield* argumentsFor(client, key)));
  if (slot === layout.PROBE_FAILED) throw CONFLICT;
  const isThere = slot >= 0 && slot !== layout.PROBE_FULL;
  client.note(fact(key), isThere ? yield* client.get(held.cell(slot * SLOT_CELLS + 2)) : undefined, false);
}

const probe = (key) => onTable((client, held) => probeIn(client, held, key));

/** Reads cell 3, and then probes the table that the thread already holds, if that is still the one. */
const probeHeld = (key) =>
  function* (client) {
    const held = yield* client.attach(client.firstObject);
    if (held === null) return;
    yield* client.atomically(function* () {
      yield* client.get(3);
      const answer = yield* client.call("refersTo", client.root.cell(1).address, held.address);
      if (answer === layout.PROBE_FAILED) throw CONFLICT;
      if (answer === 1) yield* probeIn(client, held, key);
      else yield* client.get(1);
    });
    yield* client.dropHoldsAbove(1);
  };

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
    threads: [[probeHeld(1)], [transaction(rebuild(1, 11), set(3, 1))]],
    bounds: [2, 1],
  },
];
