// Scenarios for the ring, which use the kernel as core's `Ring` does, call for call.
//
// An item is a number, or a letter that stands for a blob. Thread 0 makes the ring and holds it. The last
// thread waits for the others to end or die, and then takes over both ends and judges what is left.

import { LOST } from "./Member.js";
import { Violation } from "./Violation.js";
import { layout } from "./layout.js";

const { OBJECT_BIT, OK, RING_EMPTY, RING_FULL, STORAGE_RING } = layout;
const LAST_ITEM = 99;

function* itemAt(client, ring, position) {
  const item = yield* client.found(yield* client.call("findInRing", ring, position));
  yield* client.call("unpin");
  return item === LOST ? undefined : item;
}

function* offerItems(client, ring, items, capacity) {
  if (items.length === 1 && typeof items[0] === "number") return yield* client.call("offerNumber", ring, items[0]);
  if ((yield* client.call("ringSize", ring)) + items.length > capacity) return RING_FULL;
  if (items.length === 2) {
    yield* client.stage(items[0]);
    yield* client.call("prepareFirst", ring);
  }
  yield* client.stage(items.at(-1));
  return yield* client.call("offerStaged", ring, items.length);
}

/** An offer stays in the record from before its first step, unless it is refused. */
const offer = (...items) =>
  function* (client, run) {
    const entry = { items, finished: false };
    run.offers.push(entry);
    const outcome = yield* offerItems(client, run.ring, items, run.capacity);
    entry.finished = true;
    if (outcome === RING_FULL) entry.items = [];
    else if (outcome !== OK) run.clashes++;
  };

function* poll(client, run) {
  for (;;) {
    let item = yield* client.call("pollNumber", run.ring);
    if (Number.isNaN(item)) {
      const outcome = yield* client.call("foundKind");
      if (outcome === RING_EMPTY) return false;
      if (outcome !== OK) return void run.clashes++;
      const head = yield* client.call("ringHead", run.ring);
      item = yield* itemAt(client, run.ring, head);
      run.taking = item;
      if ((yield* client.call("removeHead", run.ring, head)) !== OK) return void run.clashes++;
    }
    if (item !== undefined) return run.polled.push(item);
  }
}

function* look(client, run) {
  const head = yield* client.call("ringHead", run.ring);
  const item = (yield* client.call("ringSize", run.ring)) > 0 ? yield* itemAt(client, run.ring, head) : undefined;
  if (item !== undefined) run.seen.push(item);
}

function judge({ offers, polled, seen, clashes, taking }, { misused }) {
  const offered = offers.flatMap(({ items }) => items);
  const fail = () => {
    throw new Violation("ring", `offered ${offered}; polled ${polled}; seen ${seen}; ${clashes} clashes`);
  };
  if (polled.at(-1) !== LAST_ITEM) fail();
  if (![...polled, ...seen].every((item) => misused?.includes(item) || offered.includes(item))) fail();
  if (misused) return;
  // A dead producer's last offer is all there or all missing, and a dead consumer may have taken one item.
  const finished = offers.flatMap(({ items, finished }) => (finished ? items : []));
  const histories = [offered, finished].flatMap((items) => [items, items.filter((item) => item !== taking)]);
  if (clashes > 0 || !histories.some((items) => String(items) === String(polled))) fail();
}

function ringScenario(name, { capacity, threads, misused }) {
  let run;
  function* create(client) {
    run = { capacity, offers: [], polled: [], seen: [], clashes: 0 };
    run.ring = yield* client.call("createUnversioned", OBJECT_BIT, STORAGE_RING, capacity, client.holds.length);
  }
  /** Waits for the first `count` threads to end, as for a message or an `exit` event. False if there is no ring. */
  function* after(count, { machine, thread }) {
    const earlier = machine.threads.slice(0, count);
    const ended = () => earlier.every(({ program }) => program === null);
    if (!ended()) yield* thread.sleepUntil(ended);
    for (const { number } of earlier) machine.races.order(number, thread.number);
    return run.ring !== undefined;
  }
  const use = (operations) =>
    function* (client) {
      if (yield* after(1, client)) for (const operation of operations) yield* operation(client, run);
    };
  function* takeOver(client) {
    if (!(yield* after(threads.length + 1, client))) return;
    const taking = client.machine.threads.some(({ dead }) => dead) ? run.taking : undefined;
    while (yield* poll(client, run));
    yield* offer(LAST_ITEM)(client, run);
    yield* poll(client, run);
    judge({ ...run, taking }, { misused });
    // Left for the ring's destruction to release.
    yield* offer("z")(client, run);
  }
  return {
    name,
    bounds: [2, 0],
    cells: [],
    threads: [create, ...threads.map(use), takeOver].map((program) => [program]),
  };
}

export const RING_SCENARIOS = [
  ringScenario("a ring that wraps", {
    capacity: 2,
    threads: [
      [offer(1), offer("a"), offer("b"), offer(2)],
      [poll, poll, poll],
    ],
  }),
  ringScenario("pairs in a ring", {
    capacity: 2,
    threads: [
      [offer("a", 1), offer(2, "b")],
      [poll, poll, poll],
    ],
  }),
  ringScenario("a ring that is looked into", {
    capacity: 1,
    threads: [[offer("a"), poll, offer("b")], [look]],
  }),
  ringScenario("two threads at each end of a ring", {
    capacity: 2,
    threads: [
      [offer("a"), poll, offer(1)],
      [offer(2, "b"), poll],
    ],
    misused: ["a", "b", 1, 2],
  }),
];
