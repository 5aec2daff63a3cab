import { once } from "node:events";
import { TransactionalRef, scoped } from "@worker-stm/core";
import test from "ava";
import { used } from "../support/helpers.js";
import { makeThreadRecords } from "../support/threadRecords.js";
import { startWorker } from "../support/workers.js";

test.before(() => makeThreadRecords(2));

test("workers that leave and run on give back all that they held, and their records serve the next", async (t) => {
  const objects = { inherited: new TransactionalRef(new TransactionalRef(0)), kept: new TransactionalRef(null) };
  const before = used();
  const living = [];
  t.teardown(() => Promise.all(living.map(({ stop }) => stop())));
  while (living.length < 5) {
    living.push(startWorker("leaving.hoardAndLeave", objects));
    t.deepEqual(await once(living.at(-1).worker, "message"), ["DISPOSED"]);
    t.is(
      scoped(() => objects.kept.set(null).get()),
      "outlives its maker",
    );
    t.is(used(), before);
  }
  // A reaper must find nothing more to free.
  await Promise.all(living.map(({ stop }) => stop()));
  t.deepEqual([used(), objects.inherited.get().get()], [before, 0]);
});

test("after leaving, a thread can use no object, and changes nothing by trying", async (t) => {
  const ref = new TransactionalRef(0);
  const { dispose, emptyTransaction, leaveAgain, ...uses } = await startWorker("leaving.useAfterLeaving", { ref })
    .result;
  for (const [name, result] of Object.entries(uses)) t.is(result, "DISPOSED", name);
  t.deepEqual([dispose, emptyTransaction, leaveAgain], ["accepted", "accepted", "accepted"]);
  t.is(ref.get(), 3);
});

test("leaving ends every pending wait and watch, so that the worker can exit", async (t) => {
  const outer = new TransactionalRef(new TransactionalRef(false));
  t.deepEqual(await startWorker("leaving.leaveWhileWaiting", { outer }).result, Array(5).fill("DISPOSED"));
});

for (const [place, result, value] of [
  ["body", "IN_TRANSACTION", "first"],
  ["hook", "accepted", "written"],
  ["scope", "accepted", "written"],
  ["getter", "DISPOSED", "first"],
  ["updater", "DISPOSED", "first"],
]) {
  test(`leaving from a ${place} gives ${result}`, async (t) => {
    const ref = new TransactionalRef("first");
    t.deepEqual([await startWorker("leaving.leaveFrom", { ref }, { place }).result, ref.get()], [result, value]);
  });
}

test("a worker's leaving takes nothing from its child, whose memory still comes back", async (t) => {
  const ref = new TransactionalRef(0);
  const before = used();
  await startWorker("leaving.leaveBeforeChild", { ref }).result;
  t.deepEqual([ref.set(0), used()], ["from the child", before]);
});
