import { TransactionalReferenceArray } from "@worker-stm/arrays";
import {
  TransactionalRef,
  afterCommit,
  afterRollback,
  atomically,
  atomicallyAsync,
  inTransaction,
  orElse,
  retry,
} from "@worker-stm/core";
import test from "ava";
import { outcome, runScript, sum } from "../support/helpers.js";
import { runWorkers, startWorker, until } from "../support/workers.js";

const undo = () => {
  throw new Error("undo");
};

function hooks(calls, name) {
  afterCommit(() => calls.push(`commit ${name}`));
  afterRollback(() => calls.push(`rollback ${name}`));
}

test("commit hooks run once, in order, outside the transaction, and not from undone branches", (t) => {
  const [ref, calls] = [new TransactionalRef(0), []];
  atomically(() => {
    hooks(calls, ref.set(9));
    ref.atomicCompareAndSet(0, 1);
    orElse(
      () => (hooks(calls, "retried"), retry()),
      () => hooks(calls, "taken"),
    );
    t.throws(() => atomically(() => (hooks(calls, "thrown"), undo())));
    afterCommit(() => calls.push([inTransaction(), ref.update((value) => value + 1)]));
  });
  t.deepEqual(calls, ["commit 1", "commit taken", [false, 10]]);
});

test("rollback hooks run once, for an error, a timeout or an abort", async (t) => {
  const [ref, calls] = [new TransactionalRef(0), []];
  t.throws(() =>
    atomically(() =>
      atomically(() => (hooks(calls, "error"), afterRollback(() => calls.push(inTransaction())), undo())),
    ),
  );
  t.throws(() => atomically(() => (hooks(calls, ref.get()), ref.atomicSet(1), retry()), { timeout: 300 }));
  const controller = new AbortController();
  const pending = atomicallyAsync(() => (hooks(calls, "abort"), ref.get(), retry()), { signal: controller.signal });
  controller.abort(new Error("stop"));
  await t.throwsAsync(pending);
  t.deepEqual(calls, ["rollback error", false, "rollback 1", "rollback abort"]);
});

test("a commit hook that throws stops neither the commit nor the other hooks", (t) => {
  const [ref, calls] = [new TransactionalRef(0), []];
  t.throws(() => atomically(() => (ref.set(1), afterCommit(undo), hooks(calls, "later"))), { message: "undo" });
  t.is(t.throws(() => atomically(() => (afterCommit(undo), afterCommit(undo)))).errors.length, 2);
  t.deepEqual([ref.get(), calls], [1, ["commit later"]]);
});

test("a rollback hook that throws does not hide the body's error, and is not lost", async (t) => {
  t.regex(
    await runScript("support/scripts/rollback-hook-throws.js"),
    /^second hook\ncaught body\nuncaught Cannot read/,
  );
});

test("hooks need a transaction and a function", (t) => {
  for (const register of [afterCommit, afterRollback]) {
    t.throws(() => register(() => {}), { code: "NO_TRANSACTION" });
    t.throws(() => atomically(() => register("hook")), { instanceOf: TypeError });
  }
});

test("commute applies to the latest value, and redoes only itself after a conflict", (t) => {
  const ref = new TransactionalRef(0);
  const counts = { body: 0, recipe: 0 };
  atomically(() => {
    counts.body++;
    ref.commute((value) => (++counts.recipe === 1 && ref.atomicSet(20), value + 1));
    ref.commute((value) => value * 2);
    ref.atomicSet(10);
  });
  t.deepEqual([ref.get(), counts], [42, { body: 1, recipe: 2 }]);
});

test("commute still reruns the body if something that the body read has changed", (t) => {
  const [source, total] = [new TransactionalRef(1), new TransactionalRef(0)];
  atomically(() => {
    const amount = source.get();
    total.commute((value) => (source.atomicSet(5), value + amount));
  });
  t.is(total.get(), 5);
});

test("a commute that throws rolls the transaction back", (t) => {
  const array = TransactionalReferenceArray.from([0, 0]);
  t.throws(() => atomically(() => (array.set(0, 1), array.commute(1, undo))), { message: "undo" });
  t.deepEqual(array.toArray(), [0, 0]);
});

test("workers that commute shared counters never rerun their bodies", async (t) => {
  const counters = TransactionalReferenceArray.from([0, { count: 0 }]);
  t.is(sum(await runWorkers(4, "waiting.commuteCounters", { counters }, { rounds: 20_000 })), 80_000);
  t.deepEqual(counters.toArray(), [80_000, { count: 80_000 }]);
});

test("a slow recipe is not starved by quick ones into rerunning its body", async (t) => {
  const counters = TransactionalReferenceArray.from([0, { count: 0 }]);
  const { stop } = startWorker("waiting.commuteCounters", { counters }, { rounds: Infinity });
  await until(() => counters.get(0) > 10_000);
  // It lasts until the worker has written the cell, or for a millisecond if the worker gives way.
  const slowly = (count) => {
    for (const end = performance.now() + 1; counters.atomicGet(0) === count && performance.now() < end;);
    return count + 1;
  };
  let attempts = 0;
  for (let round = 0; round < 50; round++) atomically(() => (attempts++, counters.commute(0, slowly)));
  await stop();
  t.deepEqual([attempts, counters.get(0) - counters.get(1).count], [50, 50]);
});

test("after a timeout, a rollback hook can use the objects that the body read", (t) => {
  const inner = new TransactionalRef("inner");
  const outer = new TransactionalRef(inner);
  inner.dispose();
  const seen = [];
  const body = () => {
    const read = outer.get();
    afterRollback(() => seen.push(outcome(() => read.get())));
    retry();
  };
  t.throws(() => atomically(body, { timeout: 1 }), { code: "TIMEOUT" });
  t.deepEqual(seen, ["accepted"]);
});

test("a rollback hook in a commuted recipe runs once, however often the recipe did", (t) => {
  const ref = new TransactionalRef(0);
  let [tries, hooks] = [0, 0];
  const recipe = (count) => {
    afterRollback(() => hooks++);
    if (++tries === 4) throw new Error("enough");
    ref.atomicSet(count + 10);
    return count + 1;
  };
  t.throws(() => atomically(() => ref.commute(recipe)), { message: "enough" });
  t.is(hooks, 1);
});
