import { runInNewContext } from "node:vm";
import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { StmError, TransactionalRef, atomically, inTransaction, stats } from "@worker-stm/core";
import test from "ava";
import { range, sum, used } from "../support/helpers.js";

const fail = (error = new Error("undo")) => {
  throw error;
};

test("a transaction returns its body's result and reads its own writes", (t) => {
  const ref = new TransactionalRef(1);
  t.false(inTransaction());
  t.deepEqual(
    atomically(() => [ref.set(2), ref.get(), inTransaction()]),
    [1, 2, true],
  );
  t.false(inTransaction());
});

test("a body that throws changes nothing, and its own error reaches the caller", (t) => {
  const ref = new TransactionalRef("old");
  for (const thrown of [new Error("mine"), "text", null]) {
    let caught = "nothing";
    try {
      atomically(() => (ref.set("new"), fail(thrown)));
    } catch (error) {
      caught = error;
    }
    t.is(caught, thrown);
  }
  t.is(ref.get(), "old");
  t.false(inTransaction());
});

test("a nested transaction that throws undoes only its own writes", (t) => {
  const array = TransactionalReferenceArray.from([0, 0, 0]);
  atomically(() => {
    array.set(0, "outer");
    t.throws(() => atomically(() => (array.set(0, "inner"), atomically(() => array.set(1, 1)), fail())));
    atomically(() => array.set(2, "kept"));
    t.is(array.atomicGet(2), 0);
  });
  t.deepEqual(array.toArray(), ["outer", 0, "kept"]);
});

test("what a nested transaction read before it threw is still validated", (t) => {
  const [source, target] = [new TransactionalRef(1), new TransactionalRef(0)];
  atomically(() => {
    const { seen } = t.throws(() => atomically(() => fail(Object.assign(new Error(), { seen: source.get() }))));
    source.atomicCompareAndSet(1, 2);
    target.set(seen);
  });
  t.is(target.get(), 2);
});

test("rewriting a cell in nested transactions keeps no history", (t) => {
  const ref = new TransactionalRef("");
  const before = used();
  atomically(() =>
    atomically(() => {
      for (let count = 0; count < 10_000; count++) ref.update(() => `${count}`.repeat(200));
      t.true(used() - before < 4096);
    }),
  );
});

for (const earlierReads of [0, 7, 8, 9, 200]) {
  test(`after ${earlierReads} other reads, a value that changes and changes back still reruns the body`, (t) => {
    const array = new TransactionalReferenceArray(earlierReads + 2, 1);
    let attempts = 0;
    atomically(() => {
      array.toArray(earlierReads + 1);
      if (++attempts === 1) for (const value of [2, 1]) array.atomicSet(earlierReads, value);
      array.set(earlierReads + 1, 5);
    });
    t.is(attempts, 2);
  });

  test(`after ${earlierReads} other reads, no attempt sees one cell's old value and another's new one`, (t) => {
    const others = new TransactionalReferenceArray(earlierReads, 0);
    const pair = TransactionalReferenceArray.from([0, 0]);
    const seen = [];
    atomically(() => {
      const first = pair.get(0);
      others.toArray();
      if (first === 0) for (const index of [0, 1]) pair.atomicSet(index, 1);
      seen.push([first, pair.get(1)]);
    });
    t.deepEqual(seen, [[1, 1]]);
  });

  test(`after ${earlierReads} other reads, a newer value that disturbs none of them causes no rerun`, (t) => {
    const array = new TransactionalReferenceArray(earlierReads + 1, 0);
    let attempts = 0;
    const value = atomically(() => {
      array.toArray(earlierReads);
      array.atomicSet(earlierReads, ++attempts);
      return array.get(earlierReads);
    });
    t.deepEqual([value, attempts], [1, 1]);
  });
}

for (const [reaction, react] of Object.entries({ returns: () => "swallowed", throws: () => fail() })) {
  test(`a body that catches the conflict signal and then ${reaction} is rerun`, (t) => {
    const array = TransactionalReferenceArray.from([0, 0]);
    const result = atomically(() => {
      array.get(0);
      array.atomicCompareAndSet(0, 0, 1);
      try {
        return array.get(1);
      } catch {
        t.throws(() => array.get(1));
        return react();
      }
    });
    t.is(result, 0);
  });
}

test("an async body or a generator is refused before any of it runs", (t) => {
  const ran = [];
  const foreign = runInNewContext("(async () => ran.push(1))", { ran });
  const asyncBody = async () => ran.push(1);
  for (const body of [
    asyncBody,
    asyncBody.bind(null),
    foreign,
    function* () {
      yield ran.push(1);
    },
  ]) {
    t.throws(() => atomically(body), { instanceOf: TypeError, message: /must be synchronous/ });
    t.throws(() => atomically(() => atomically(body)), { instanceOf: TypeError });
  }
  t.deepEqual(ran, []);
});

test("a body that returns a promise is rolled back", (t) => {
  const ref = new TransactionalRef(0);
  const body = () => Promise.resolve(ref.set(1));
  t.throws(() => atomically(body), { instanceOf: TypeError, message: /must be synchronous/ });
  atomically(() => t.throws(() => atomically(body), { instanceOf: TypeError }));
  t.is(ref.get(), 0);
});

test("bad arguments are refused", (t) => {
  t.throws(() => atomically(1), { instanceOf: TypeError, message: /must be a function, but is 1/ });
  t.throws(() => atomically(() => {}, 5), { instanceOf: TypeError });
  t.throws(() => atomically(() => {}, { timeOut: 5 }), { instanceOf: TypeError, message: /Unknown option "timeOut"/ });
  t.throws(() => atomically(() => {}, { timeout: "5" }), { instanceOf: TypeError });
  for (const timeout of [-1, NaN]) t.throws(() => atomically(() => {}, { timeout }), { instanceOf: RangeError });
});

test("a body that always invalidates itself gets an error, not a hang", (t) => {
  const ref = new TransactionalRef(0);
  const body = () => ref.atomicSet(ref.set(-1) + 1);
  t.throws(() => atomically(body), { instanceOf: StmError, code: "SELF_CONFLICT" });
});

test("a body whose atomic write changes nothing the second time commits", (t) => {
  for (const [direct, transactional] of [
    [1, 2],
    ["direct", "transactional"],
  ]) {
    const ref = new TransactionalRef(0);
    atomically(() => (ref.set(transactional), ref.atomicSet(direct)));
    t.is(ref.get(), transactional);
  }
});

test("one transaction can write a million cells, and gives its log back", (t) => {
  using array = new TransactionalReferenceArray(1_000_000, 0);
  const before = used();
  atomically(() => range(array.length).forEach((index) => array.set(index, index)));
  t.is(sum(array), 499_999_500_000);
  t.is(used(), before);
});

test("stats counts commits and conflicts", (t) => {
  const ref = new TransactionalRef(0);
  const before = stats();
  atomically(() => ref.set(1));
  atomically(() => (ref.set(3), ref.atomicCompareAndSet(1, 2)));
  t.throws(() => atomically(fail));
  t.is(stats().commits - before.commits, 3);
  t.is(stats().conflicts - before.conflicts, 1);
});
