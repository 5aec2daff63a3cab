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
import { outcome, runScript, undo } from "../support/helpers.js";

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
