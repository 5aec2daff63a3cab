import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { TransactionalRef } from "@worker-stm/core";
import test from "ava";
import { range, sum, used } from "../support/helpers.js";
import { idsIn, totalOf } from "../support/jobs/races.js";
import { makeThreadRecords } from "../support/threadRecords.js";
import { runWorkers } from "../support/workers.js";

// Thread records are kept for reuse, so they must exist before memory is compared.
test.before(() => makeThreadRecords(8));

for (const workers of [2, 8]) {
  const run = (job, objects, total, more) =>
    runWorkers(workers, `races.${job}`, objects, { rounds: total / workers, ...more });

  test(`${workers} workers lose no update`, async (t) => {
    using array = TransactionalReferenceArray.from([0, { count: 0 }]);
    await run("increment", { array }, 80_000);
    t.deepEqual(array.toArray(), [80_000, { count: 80_000 }]);
  });

  test(`${workers} workers cause no write skew`, async (t) => {
    using onCall = TransactionalReferenceArray.from([1, 1]);
    t.is(sum(await run("takeTurnsOffCall", { onCall }, 400_000)), 0);
    t.deepEqual(onCall.toArray(), [1, 1]);
  });

  for (const length of [4, 40]) {
    test(`with ${workers} workers on ${length} cells, no attempt sees a broken invariant`, async (t) => {
      using accounts = new TransactionalReferenceArray(length, 100);
      const seen = await run("transferAndAudit", { accounts }, 320_000, { total: length * 100 });
      t.is(sum(seen.map(({ broken }) => broken)), 0);
      t.true(sum(seen.map(({ attempts }) => attempts)) > 80_000, "some audits were rerun");
      t.is(totalOf(accounts), length * 100);
    });
  }

  test(`${workers} workers mixing compare-and-set, transactions and commute add up exactly`, async (t) => {
    using array = TransactionalReferenceArray.from([0, { count: 0 }]);
    await run("incrementThreeWays", { array }, 120_000);
    t.deepEqual(array.toArray(), [120_000, { count: 120_000 }]);
  });

  test(`with ${workers} workers, compare-and-set never fails because of a commit`, async (t) => {
    using array = TransactionalReferenceArray.from(["steady", 0]);
    t.is(sum(await run("compareWithSteadyValue", { array }, 240_000)), 0);
  });

  test(`${workers} workers exchanging values neither lose nor copy one`, async (t) => {
    using ref = new TransactionalRef("token spare");
    const tokens = await run("exchangeTokens", { ref }, 240_000);
    t.deepEqual(
      [...tokens, ref.get()].sort(),
      [...range(workers), "spare"].map((id) => `token ${id}`),
    );
  });

  test(`${workers} workers shifting and copying never duplicate, drop or leak an item`, async (t) => {
    const before = used();
    const array = TransactionalReferenceArray.from(range(90).map((id) => (id % 2 ? id : { id })));
    await run("rotate", { array }, 40_000);
    t.deepEqual(idsIn(array), range(90));
    array.dispose();
    t.is(used(), before);
  });

  test(`${workers} workers replacing a stored object never see a freed one, and leak none`, async (t) => {
    const before = used();
    const first = new TransactionalReferenceArray(2, "");
    const ref = new TransactionalRef(first);
    first.dispose();
    await run("swapObjects", { ref }, 80_000);
    ref.dispose();
    // Losing a race to `set` leaves a hold on what was there, which ends with the worker.
    t.is(used(), before);
  });
}
