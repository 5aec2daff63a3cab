import { TransactionalReferenceArray } from "@worker-stm/arrays";
import test from "ava";
import { range } from "../support/helpers.js";
import { effort, seed } from "../support/properties.js";
import { runWorkers, sharedInts } from "../support/workers.js";
import { findAnomaly } from "./history.js";

/** An attempt from text such as "x=0 y:1", which reads 0 from x and writes 1 to y. */
function attempt(begin, end, text, outcome = "committed") {
  const accesses = [...text.matchAll(/(\w)([=:])(\d)/g)];
  return {
    begin,
    end,
    outcome,
    accesses: accesses.map(([, cell, op, value]) => ({ cell, value, writes: op === ":" })),
  };
}

const judge = (...threads) => findAnomaly(new Map(Object.entries({ x: "0", y: "0" })), threads);

const ANOMALIES = {
  "a lost update": [[attempt(1, 4, "x=0 x:1")], [attempt(2, 3, "x=0 x:2")]],
  "write skew": [[attempt(1, 4, "x=0 y:1")], [attempt(2, 3, "y=0 x:1")]],
  "a stale read": [[attempt(1, 2, "x:1")], [attempt(3, 4, "x=0")]],
  "a read from the future": [[attempt(3, 4, "x:1")], [attempt(1, 2, "x=1")]],
  "a read from an aborted attempt": [[attempt(1, 4, "x:1", "aborted")], [attempt(2, 3, "x=1")]],
  "a torn view in an aborted attempt": [[attempt(2, 3, "x:1 y:1")], [attempt(1, 4, "x=0 y=1", "aborted")]],
  "a read that does not repeat": [[attempt(2, 3, "x:1")], [attempt(1, 4, "x=0 x=1")]],
  "a write that its own attempt misses": [[attempt(1, 2, "x:1 x=0")]],
  "half of a dead thread's commit": [
    [attempt(1, 2, "x:1 y:1", "unknown")],
    [attempt(3, 4, "x=1"), attempt(5, 6, "y=0")],
  ],
  "readers that disagree on the order": [
    [attempt(1, 9, "x:1")],
    [attempt(1, 9, "y:1")],
    [attempt(1, 9, "x=1 y=0")],
    [attempt(1, 9, "x=0 y=1")],
  ],
};

for (const [name, history] of Object.entries(ANOMALIES)) {
  test(`the history checker finds ${name}`, (t) => t.is(typeof judge(...history), "string"));
}

test("the history checker accepts orders that take a search, and either fate of a dead thread's commit", (t) => {
  t.is(judge([attempt(1, 9, "x:1")], [attempt(2, 8, "x:2")], [attempt(3, 4, "x=2"), attempt(5, 6, "x=1")]), null);
  t.is(judge([attempt(1, 9, "x:1")], [attempt(2, 8, "x:2")], [attempt(3, 4, "x=1"), attempt(5, 6, "x=2")]), null);
  for (const seen of ["x=0 y=0", "x=1 y=1"])
    t.is(judge([attempt(1, 2, "x:1 y:1", "unknown")], [attempt(3, 4, seen)]), null);
});

for (const workers of [2, 4]) {
  test(`histories recorded from ${workers} real workers are strictly serializable and opaque`, async (t) => {
    t.log(`seed ${seed}`);
    let [attempts, aborted] = [0, 0];
    // Workers that happened not to overlap would show nothing, so it goes on until enough attempts have lost.
    for (let round = 0; round < 2 * effort || aborted < 100; round++) {
      const array = new TransactionalReferenceArray(12, 0);
      const parameters = { clock: sharedInts(1), seed: seed + round, operations: 80_000 / workers };
      const history = await runWorkers(workers, "history.record", { array }, parameters);
      const accesses = array.toArray().map((value, cell) => ({ cell, value, writes: false }));
      history.push([{ begin: Infinity, end: Infinity, outcome: "committed", accesses }]);
      t.is(findAnomaly(new Map(range(12).map((cell) => [cell, 0])), history), null);
      attempts += history.flat().length;
      aborted += history.flat().filter(({ outcome }) => outcome === "aborted").length;
    }
    t.log(`${attempts} attempts, ${aborted} of them aborted`);
  });
}

test("so are histories whose readers are long enough to be rerun on snapshots", async (t) => {
  t.log(`seed ${seed}`);
  const length = 100;
  let [attempts, rerun] = [0, 0];
  const isLongRead = ({ accesses }) => accesses.length >= 64;
  for (let round = 0; round < effort || rerun < 100; round++) {
    using array = new TransactionalReferenceArray(length, 0);
    const parameters = { clock: sharedInts(1), seed: seed + round, operations: 10_000 };
    const history = await runWorkers(3, "history.record", { array }, parameters);
    t.is(findAnomaly(new Map(range(length).map((cell) => [cell, 0])), history), null);
    attempts += history.flat().length;
    for (const made of history) {
      const lost = range(made.length).filter((at) => made[at].outcome === "aborted" && isLongRead(made[at]));
      rerun += lost.length;
      // A second long loss in a row would be that of a snapshot.
      t.false(lost.some((at) => made[at + 1].outcome === "aborted"));
    }
  }
  t.log(`${attempts} attempts, ${rerun} of them on a snapshot`);
});
