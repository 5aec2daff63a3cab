// Gives each small graph that expands past a limit to each call that walks it, and prints how that ended.

import { once } from "node:events";
import { TransactionalMap, TransactionalReferenceArray, TransactionalSet } from "@worker-stm/arrays";
import { TransactionalRef, attach, share, watch } from "@worker-stm/core";

function doubled(double, value = 0, times = 40) {
  return times === 0 ? value : doubled(double, double(value), times - 1);
}

const getters = (value) => Object.defineProperty({ value }, "again", { get: () => value, enumerable: true });
const graphs = {
  arrays: doubled((value) => [value, value]),
  records: doubled((value) => ({ left: value, right: value })),
  frozen: doubled((value) => Object.freeze([value, value])),
  getters: doubled(getters),
  maps: doubled((value) => new Map([[value, value]])),
  sets: doubled((value) => new Set([[value], [value]])),
  errors: doubled((value) => new AggregateError([value], "", { cause: value })),
  wide: doubled((value) => Array(1000).fill(value), 0, 4),
  text: Array(300).fill("x".repeat(2 ** 20)),
  bytes: Array.from(
    { length: 300 },
    (
      (buffer) => () =>
        new DataView(buffer)
    )(new ArrayBuffer(2 ** 20)),
  ),
  holes: Array(300).fill(Object.assign([], { [2 ** 20]: 0 })),
};

const ref = new TransactionalRef({ kept: true });
const calls = {
  create: (graph) => new TransactionalRef(graph),
  set: (graph) => ref.set(graph),
  expect: (graph) => ref.atomicCompareAndSet(graph, 0),
  swap: (graph) => ref.atomicCompareAndSet({ kept: true }, graph),
  mapKey: (graph) => new TransactionalMap().get(graph),
  setMember: (graph) => new TransactionalSet([graph]),
  indexOf: (graph) => new TransactionalReferenceArray(1).indexOf(graph),
  returned: (graph) => ref.update(() => graph),
  assigned: (graph) => ref.update((draft) => void (draft.graph = graph)),
  draft: (graph) => ref.update((draft) => ref.set(Object.assign(draft, { graph }))),
  commute: (graph) => ref.commute(() => graph),
};

const unrefused = [];
let refused = 0;
function expectRefusal(name, call) {
  try {
    call();
    unrefused.push(name);
  } catch (error) {
    if (error instanceof RangeError && /each time it is reached/.test(error.message)) refused++;
    else unrefused.push(`${name}: ${error}`);
  }
}

for (const [graphName, graph] of Object.entries(graphs)) {
  for (const [name, call] of Object.entries(calls)) expectRefusal(`${name} ${graphName}`, () => call(graph));
  // A selector's result need not fit in a cell.
  const events = new EventTarget();
  const stop = watch(
    () => (ref.get(), graph),
    () => events.dispatchEvent(new Event("heard")),
  );
  await once(events, "heard");
  stop();
}

expectRefusal("share arrays", () => share(doubled((value) => [value, value], ref)));
expectRefusal("share records", () => share(doubled((value) => ({ left: value, right: value }), ref)));
const { workerStm } = share(doubled((value) => [value, value], ref, 20));
expectRefusal("attach", () => attach({ workerStm: { items: Array(1000).fill(workerStm) } }));
expectRefusal("toString", () => String(doubled((value) => new TransactionalRef([value, value]))));
const clique = Array.from({ length: 40 }, () => new TransactionalRef(null));
for (const member of clique) member.set(clique);
expectRefusal("toString of cycles", () => String(clique[0]));

console.log(
  JSON.stringify({ refused, unrefused, kept: ref.get().kept, peakBytes: process.resourceUsage().maxRSS * 1024 }),
);
