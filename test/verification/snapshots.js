// Scenarios for snapshots, and the steps that only they use.

import { range } from "../support/helpers.js";
import { FULL } from "./Member.js";
import { Violation } from "./Violation.js";
import { layout } from "./layout.js";
import {
  add,
  afterSignal,
  atomicGet,
  atomicSet,
  boxedObject,
  commute,
  get,
  getTagged,
  inSnapshot,
  inside,
  object,
  set,
  shift,
  signal,
  snapshot,
  transaction,
  unbeaten,
} from "./operations.js";

const transfer = (from, to) => transaction(add(from, -1), add(to, 1));

/** A snapshot begins at its first read. This is of a cell that never changes. */
const begin = ({ call, root }) => call("read", root.address + layout.EMPTY_CELL);

function* begun(client) {
  yield* begin(client);
  yield* signal("begun")(client);
}

/** Stands in for an epoch's worth of commits to the cell, by the only thread that writes it. */
const age = (cell) =>
  function* ({ call, machine, root }) {
    yield* call("loadAtomic", layout.CLOCK);
    machine.words[(root.cell(cell).address + layout.CELL_VERSION) >> 2] = layout.EPOCH - 1;
  };

const withRoom = (operation) =>
  function* (client) {
    try {
      yield* operation(client);
    } catch (error) {
      throw error === FULL ? new Violation("heap full", "a writer found no room for a reader's sake") : error;
    }
  };

/** For a cell that only counts up. */
const peekThenGet = (cell) =>
  function* (client) {
    const { address } = client.root.cell(cell);
    const quick = yield* client.call("peekNumber", address);
    const seen = Number.isNaN(quick) ? yield* client.call("peek", address) : quick;
    if ((yield* client.get(cell)) < seen) throw new Violation("history", "a read went back before an atomic one");
  };

// These two leave their objects out of the history, as a handle is passed from inside a transaction.

function* makeUnrecorded(client, value) {
  yield* client.stage(value);
  return yield* client.list(yield* client.call("createObject", layout.OBJECT_BIT, 1, client.holds.length));
}

const writeAndFreeThenWriteTheNext = function* (client) {
  const holds = client.holds.length;
  const first = yield* makeUnrecorded(client, 1);
  yield* signal("made")(client);
  yield* afterSignal("begun")(client);
  yield* client.call("replaceNumber", first.cell(0).address, 1, 2);
  yield* client.dropHoldsAbove(holds);
  yield* signal("freed")(client);
  const { made, sender } = yield* afterSignal("handle")(client);
  client.machine.races.order(sender, client.thread.number);
  const next = yield* client.attach(made);
  if (next) yield* client.call("replaceNumber", next.cell(0).address, 3, 4);
  yield* client.dropHoldsAbove(holds);
};

const makeShareAndRead = function* (client) {
  const made = yield* makeUnrecorded(client, 3);
  yield* signal("handle", { made, sender: client.thread.number })(client);
  if ((yield* client.call("read", made.cell(0).address)) < 3) throw new Violation("history", "it read a freed object");
};

export const SNAPSHOT_SCENARIOS = [
  {
    name: "a snapshot among commits",
    cells: [10, 20],
    threads: [[unbeaten(get(0, 1))], [transfer(0, 1), atomicSet(1, 7)]],
    bounds: [3, 1],
  },
  {
    name: "a snapshot between commits that depend on each other",
    cells: [0, 0],
    threads: [[transaction(get(0), set(1, 1))], [atomicSet(0, 2)], [unbeaten(get(0, 1))]],
    bounds: [2, 1],
  },
  {
    name: "a commit that is aborted before it saves",
    cells: [0],
    threads: [
      [transaction(add(0, 1))],
      [atomicSet(0, 5), unbeaten(begun, get(0))],
      [afterSignal("begun"), atomicSet(0, 9)],
    ],
    bounds: [2, 1],
  },
  {
    name: "a snapshot of blobs and objects that are replaced",
    cells: ["a", boxedObject("b")],
    threads: [
      [unbeaten(get(0), inside(1, get), get(0))],
      [
        transaction(
          inside(1, (cell) => set(cell, "c")),
          shift(0, 1),
        ),
        atomicSet(0, "d"),
      ],
    ],
    bounds: [2, 1],
  },
  {
    name: "a node takes the address of the word that it would save",
    cells: ["a40"],
    threads: [
      [unbeaten(begun), atomicSet(0, null)],
      [afterSignal("begun"), transaction(set(0, 1))],
    ],
    bounds: [2, 1],
  },
  {
    name: "two snapshots",
    cells: [10, 20],
    threads: [[unbeaten(get(0, 1))], [unbeaten(get(1))], [transfer(0, 1)]],
    bounds: [2, 1],
  },
  {
    name: "a writer outlived by a snapshot",
    cells: [0],
    threads: [
      [unbeaten(begin), atomicSet(0, 5), unbeaten(begin, afterSignal("written"), get(0))],
      [transaction(add(0, 1)), signal("written")],
    ],
    bounds: [2, 1],
  },
  {
    name: "a long snapshot whose index grows",
    cells: range(10),
    threads: [
      [unbeaten(get(0), signal("begun"), afterSignal("some"), getTagged(1, 1), snapshot(10), get(0))],
      [afterSignal("begun"), atomicSet(8, 0), atomicSet(2, 0), signal("some"), transaction(shift(0, 9))],
    ],
    bounds: [2, 1],
  },
  {
    name: "a snapshot and a cell that reaches a new epoch",
    cells: [10, 20],
    threads: [[age(0), transfer(0, 1), atomicSet(0, 1), atomicSet(0, 2)], [unbeaten(get(0, 1))]],
    bounds: [2, 1],
  },
  {
    name: "a snapshot whose reader goes on to write",
    cells: [0, 0, 0],
    threads: [
      [inSnapshot(get(0), add(1, 1), get(2)), inSnapshot(get(0), commute(1))],
      [transaction(add(0, 1), add(1, 1))],
    ],
    bounds: [2, 1],
  },
  {
    name: "a snapshot that is overtaken",
    cells: [0],
    threads: [[inSnapshot(begin, peekThenGet(0))], [atomicSet(0, 1), atomicSet(0, 2)]],
    bounds: [3, 1],
  },
  {
    name: "a saved cell's address comes back",
    cells: [0],
    threads: [
      [afterSignal("made"), inSnapshot(begun, afterSignal("freed"), makeShareAndRead)],
      [writeAndFreeThenWriteTheNext],
    ],
    bounds: [3, 1],
  },
  {
    name: "a full heap takes back what a snapshot saved",
    cells: ["a9000", 0],
    pages: 6,
    threads: [
      [inSnapshot(begun, get(1), afterSignal("written")), atomicGet(1)],
      [
        afterSignal("begun"),
        ...["b9000", "c9000", "d9000"].map((blob) => withRoom(atomicSet(0, blob))),
        signal("written"),
        atomicSet(1, 1),
      ],
    ],
    bounds: [3, 1],
  },
  {
    name: "a snapshot that is revoked under its reader",
    cells: ["a", object("b")],
    pages: 7,
    threads: [
      [inSnapshot(begun, get(0), inside(1, get))],
      [afterSignal("begun"), transaction(set(0, "c"), set(1, null)), transaction(set(0, "d90000")), atomicSet(0, "e")],
    ],
    bounds: [2, 1],
  },
  {
    name: "a thread joins a heap that a snapshot has filled",
    cells: [0],
    pages: 3,
    threads: [[inSnapshot(begun, afterSignal("joined"), get(0))], [signal("joined"), atomicSet(0, 1)]],
    newcomers: 1,
    arrival: afterSignal("begun"),
    bounds: [3, 1],
  },
];
