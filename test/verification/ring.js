// Steps on the scenario's ring. In a history, each position is two cells: its item, and whether that was taken.

import { CLASS_ID, LOST } from "./Member.js";
import { layout } from "./layout.js";

const { OK, RING_EMPTY } = layout;

const item = (position) => ({ name: `item ${position}` });
const taken = (position) => ({ name: `taken ${position}` });

export function* createRing(client, capacity) {
  yield* client.call("stageConstant", layout.KIND_NULL);
  const address = yield* client.call("createUnversioned", CLASS_ID, layout.STORAGE_RING, capacity, client.holds.length);
  return yield* client.list(address);
}

/** Offers one value, or a pair. */
export const offer = (...values) =>
  function* (client) {
    const { address } = client.ring;
    const tail = (client.offered ??= 0);
    client.begin();
    values.forEach((value, index) => client.note(item(tail + index), value, true));
    client.current.outcome = "unknown";
    const capacity = yield* client.call("elementCount", address);
    let outcome = layout.RING_FULL;
    if (values.length === 1 && typeof values[0] === "number") {
      outcome = yield* client.call("offerNumber", address, values[0]);
    } else if ((yield* client.call("ringSize", address)) + values.length <= capacity) {
      yield* client.stage(values[0]);
      if (values.length === 2) {
        yield* client.call("prepareFirst", address);
        yield* client.stage(values[1]);
      }
      outcome = yield* client.call("offerStaged", address, values.length);
    }
    client.current.outcome = outcome === OK ? "committed" : "aborted";
    if (outcome === OK) client.offered += values.length;
    else client.note(taken(tail + values.length - 1 - capacity), undefined, false);
    client.end();
  };

/** The item at the head, undefined if there is none, or LOST if a consumer that died had taken it. */
function* takeHead(client, head) {
  const { address } = client.ring;
  const number = yield* client.call("pollNumber", address);
  if (!Number.isNaN(number)) return number;
  if ((yield* client.call("foundKind")) === RING_EMPTY) return undefined;
  const value = yield* client.found(yield* client.call("findInRing", address, head));
  yield* client.call("unpin");
  yield* client.call("removeHead", address, head);
  return value;
}

/** Returns whether there was an item. */
export const poll = () =>
  function* (client) {
    const head = yield* client.call("ringHead", client.ring.address);
    client.begin();
    // A consumer that dies midway has its item, but the room is given back only by its successor.
    Object.assign(client.current, { outcome: "unknown", end: Infinity });
    client.note(taken(head), true, true);
    const value = yield* takeHead(client, head);
    client.current = { outcome: "committed", accesses: [] };
    if (value === LOST) {
      client.note(taken(head), true, false);
    } else {
      if (head > 0) client.note(taken(head - 1), true, false);
      client.note(item(head), value, false);
      if (value !== undefined) client.note(taken(head), true, true);
    }
    client.end();
    return value !== undefined;
  };
