import { once } from "node:events";
import { TransactionalRef, atomically, attach } from "@worker-stm/core";
import { outcome } from "../helpers.js";
import { startWorker } from "../workers.js";

// The worker starts before this thread has a heap, so it makes its own.
const { worker } = startWorker("sharing.makeAndShare");
const ours = new TransactionalRef(1);
const theirs = attach((await once(worker, "message"))[0]);

ours.update((number) => number + 1);
atomically(() => {
  outcome(() => atomically(() => (theirs.set("undone"), JSON.parse("{"))));
  theirs.update((text) => text.replace("parting gift", "theirs, changed"));
});
const apart = [ours.get(), theirs.get()];
const together = [
  () => atomically(() => (ours.set(3), theirs.set(3))),
  () => atomically(() => (theirs.commute(() => 3), ours.get())),
  () => ours.cells.copy(0, theirs.cells, 0, 1),
  () => ours.cells.put(0, Object.defineProperty({}, "n", { enumerable: true, get: () => theirs.get() })),
  () => ours.set(theirs),
  () => theirs.set([ours]),
].map(outcome);
console.log(JSON.stringify({ apart, together, afterwards: [ours.get(), theirs.get()] }));
