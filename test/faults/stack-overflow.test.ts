// A RangeError can interrupt the library at any call, in the kernel too, and the program can catch it.

import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { TransactionalRef, atomically, inTransaction } from "@worker-stm/core";
import test from "ava";
import { range } from "../support/helpers.js";

/** Calls `action` with every amount of stack left, a word at a time, and `inspect` at a safe depth after each. */
function atEveryDepth(t, action, inspect, around = (run) => run()) {
  let [framesUp, overflows, overflowed] = [0, 0, false];
  function descend(padding) {
    try {
      descend(padding);
    } catch {
      // The bottom of the stack.
    }
    if (framesUp-- !== 0) return;
    overflowed = true;
    Reflect.apply(action, null, padding);
    overflowed = false;
  }
  // Compiling a function takes far more stack than running it.
  for (let count = 0; count < 5; count++) {
    around(action);
    inspect(false);
  }
  for (let frames = 0, lastOverflow = 0; frames < lastOverflow + 10; frames++) {
    for (const words of range(14)) {
      framesUp = frames;
      try {
        around(() => descend(Array(words).fill(0)));
      } catch (error) {
        t.true(error instanceof RangeError);
        overflowed = true;
      }
      t.false(inTransaction());
      if (overflowed) [overflows, lastOverflow] = [overflows + 1, frames];
      inspect(overflowed);
    }
  }
  t.true(overflows > 0);
}

test("a transaction is whole or undone", (t) => {
  const array = TransactionalReferenceArray.from([0, "0"]);
  let count = 0;
  atEveryDepth(
    t,
    () => atomically(() => array.set(1, `${array.update(0, (n) => n + 1)}`)),
    (overflowed) => {
      if (!overflowed) count++;
      t.deepEqual(array.toArray(), [count, `${count}`]);
    },
  );
});

test("a body that catches it as its log grows goes on correctly, or is rolled back", (t) => {
  const array = new TransactionalReferenceArray(65, 0);
  const around = (run) =>
    atomically(() => {
      array.toArray(64);
      run();
      for (const index of range(65)) array.set(index, array.get(index) + 1);
    });
  atEveryDepth(
    t,
    () => array.get(64),
    () => t.is(new Set(array).size, 1),
    around,
  );
});

test("taking and dropping a hold never releases another object", (t) => {
  const inner = new TransactionalRef(0);
  const outer = new TransactionalRef(inner);
  inner.dispose();
  atEveryDepth(
    t,
    () => (outer.get().dispose(), new TransactionalRef(0).dispose()),
    () => {
      using kept = new TransactionalRef("kept");
      new TransactionalRef("dropped").dispose();
      using other = new TransactionalRef("other");
      t.deepEqual([kept.get(), other.get(), outer.get().get()], ["kept", "other", 0]);
      outer.get().dispose();
    },
  );
});

test("a dispose that does not commit is undone by the time of the next transaction", (t) => {
  const count = new TransactionalRef(0);
  let object = new TransactionalRef("alive");
  atEveryDepth(
    t,
    () => atomically(() => (count.set(1), object.dispose())),
    () => {
      if (atomically(() => count.set(0)) === 0) t.is(object.get(), "alive");
      object = new TransactionalRef("alive");
    },
  );
});
