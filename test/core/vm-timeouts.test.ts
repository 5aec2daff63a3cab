// A vm timeout ends a script at any point, and runs none of its `finally` blocks.

import { setTimeout as delay } from "node:timers/promises";
import { Script, createContext, runInContext, runInNewContext, runInThisContext } from "node:vm";
import { TransactionalMap, TransactionalReferenceArray } from "@worker-stm/arrays";
import { TransactionalRef, afterCommit, atomically, inTransaction, scoped } from "@worker-stm/core";
import test from "ava";
import { outcome, range, used } from "../support/helpers.js";

const TIMED_OUT = "ERR_SCRIPT_EXECUTION_TIMEOUT";
const forever = () => {
  for (;;);
};

/** Each runs a function with a timeout. */
const RUNNERS = [
  (action, timeout) => runInNewContext("action()", { action }, { timeout }),
  (action, timeout) => runInContext("action()", createContext({ action }), { timeout }),
  (action, timeout) => new Script("action()").runInNewContext({ action }, { timeout }),
  (action, timeout) => ((globalThis.action = action), runInThisContext("action()", { timeout })),
];

test("after a vm timeout cuts a body short, it is undone and later writes commit", (t) => {
  using cell = new TransactionalRef("before");
  using held = new TransactionalRef("held");
  const before = used();
  for (const [count, run] of RUNNERS.entries()) {
    const body = () => {
      cell.set(new TransactionalRef("made"));
      held.dispose();
      afterCommit(() => t.fail());
      atomically(forever);
    };
    t.is(
      outcome(() => run(() => atomically(body), 20)),
      TIMED_OUT,
    );
    t.deepEqual([inTransaction(), held.get(), typeof cell.get()], [false, "held", "string"]);
    cell.set(`set ${count}`);
    atomically(() => cell.set(`${cell.get()}!`));
    t.is(cell.atomicGet(), `set ${count}!`);
  }
  t.true(used() <= before);
});

test("a body that runs a script survives its timeout, unless that cut a nested transaction short", (t) => {
  const cell = new TransactionalRef(0);
  atomically(
    () => (
      cell.set(1),
      t.is(
        outcome(() => RUNNERS[0](forever, 20)),
        TIMED_OUT,
      )
    ),
  );
  const body = () => (cell.set(2), outcome(() => RUNNERS[0](() => atomically(() => (cell.set(3), forever())), 20)));
  t.throws(() => atomically(body), { message: /vm timeout/ });
  t.is(cell.atomicGet(), 1);
  t.throws(() => atomically(() => (cell.set(4), atomically(() => cell.set(5)), null.field)), { instanceOf: TypeError });
  atomically(() => (outcome(() => atomically(() => (cell.set(6), null.field))), cell.set(cell.get() + 10)));
  t.is(cell.atomicGet(), 11);
});

test("wherever a timeout strikes in a loop of transactions, each is whole and the next commits", (t) => {
  const [array, map] = [TransactionalReferenceArray.from([0, "0"]), new TransactionalMap()];
  const step = () =>
    atomically(() => {
      const count = array.update(0, (count) => count + 1);
      array.set(1, `${count}`);
      map.set(count % 50, { count });
      map.delete((count + 25) % 50);
      new TransactionalRef(count).dispose();
      return count;
    });
  for (let round = 0; round < 300; round++) {
    t.is(
      outcome(() =>
        RUNNERS[0](
          () => {
            for (;;) step();
          },
          1 + (round % 3),
        ),
      ),
      TIMED_OUT,
    );
    const count = step();
    t.deepEqual(
      [array.atomicGet(0), array.atomicGet(1), map.get(count % 50), map.size],
      [count, `${count}`, { count }, [...map].length],
    );
  }
});

test("wherever a timeout strikes among holds that come and go, those that are left keep their wrappers", async (t) => {
  const held = range(40).map((index) => new TransactionalRef(index));
  const box = new TransactionalRef(held);
  const churn = () => {
    for (;;) scoped(() => range(300).forEach((index) => new TransactionalRef(index)));
  };
  for (let round = 0; round < 400; round++) {
    scoped(() =>
      t.is(
        outcome(() => RUNNERS[0](churn, 1)),
        TIMED_OUT,
      ),
    );
    t.true(box.get().every((ref, index) => ref === held[index]));
    if (round % 10 === 0) await delay(0);
  }
});
