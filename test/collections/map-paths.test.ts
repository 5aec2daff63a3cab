// A map has several ways to reach a key. They must all agree, whatever the key and whoever has subclassed it.

import assert from "node:assert/strict";
import { TransactionalMap, TransactionalReferenceArray, TransactionalSet } from "@worker-stm/arrays";
import { TransactionalRef, afterCommit, atomically, inTransaction, retry, stats } from "@worker-stm/core";
import test from "ava";
import { range, sum, used } from "../support/helpers.js";
import { runWorkers, startWorker } from "../support/workers.js";

/** Texts on both sides of every limit of length, which differ only at one end, and other kinds of key. */
const KEYS = [
  ...range(270).flatMap((length) =>
    ["a", "é", "ā", "\ud800"].flatMap((end) => [end + "x".repeat(length), "y".repeat(length + 1) + end]),
  ),
  ...["", "\0", "\0\0", "\u0100", "0", 0, -0, NaN, Infinity, 0.5, 2 ** 53, 1n, true, null, undefined, [0], { id: 0 }],
];

const WAYS = { alone: (step) => step(), "in a transaction": atomically };

for (const [writing, write] of Object.entries(WAYS)) {
  for (const [reading, read] of Object.entries(WAYS)) {
    test(`keys of every kind and length that are written ${writing} are found ${reading}`, (t) => {
      const before = used();
      const map = new TransactionalMap();
      const valuesOf = () => KEYS.map((key) => read(() => [map.has(key), map.get(key)]));
      for (const valueFor of [(index) => index, (index) => -index, String, (index) => ({ index }), () => NaN]) {
        KEYS.forEach((key, index) => write(() => map.set(key, valueFor(index))));
        t.deepEqual(
          valuesOf(),
          KEYS.map((_, index) => [true, valueFor(index)]),
        );
      }
      t.is(map.size, KEYS.length);
      t.true(KEYS.every((key) => write(() => map.delete(key))));
      t.deepEqual(
        valuesOf(),
        KEYS.map(() => [false, undefined]),
      );
      map.dispose();
      t.is(used(), before);
    });
  }
}

test("a recipe may move the entry that it is updating, or dispose the map", (t) => {
  using map = new TransactionalMap([["key", 1]]);
  t.is(
    map.update("key", (count) => (range(500).forEach((key) => map.set(key, 0)), count + 1)),
    2,
  );
  t.is(
    map.update("key", (count) => (map.clear(), count + 1)),
    3,
  );
  t.throws(() => map.update("key", (count) => (map.dispose(), count + 1)), { code: "DISPOSED" });
  t.deepEqual([...map], [["key", 3]]);
});

test("lone reads and writes stay right while other keys make the tables grow and shrink", async (t) => {
  using map = new TransactionalMap();
  const wrong = await runWorkers(4, "collections.countOrChurn", { map }, { rounds: 100_000 });
  t.deepEqual([sum(wrong), Object.fromEntries(map)], [0, { "count 0": 100_000, "count 1": 100_000 }]);
});

const ignoringCase = (Base) =>
  class extends Base {
    find(key) {
      return super.find(key.toLowerCase());
    }

    findOrAdd(key) {
      return super.findOrAdd(key.toLowerCase());
    }
  };

test("a subclass's own way to find keys is taken by reads and writes", (t) => {
  using map = new (ignoringCase(TransactionalMap))([["A", 1]]);
  t.deepEqual([map.update("A", (count) => count + 1), map.get("a"), map.has("A"), [...map]], [2, 2, true, [["a", 2]]]);
  using set = new (ignoringCase(TransactionalSet))(["A", "a"]);
  t.deepEqual([...set], ["a"]);
});

test("a subclass's methods are given the caller's keys, and the map itself", (t) => {
  class Id {
    number = 7;
  }
  const seen = new Set();
  class ById extends TransactionalMap {
    get(id) {
      return super.get(id.number);
    }

    has(id) {
      return super.has(id.number);
    }

    set(id, value) {
      seen.add(this);
      return super.set(id.number, value);
    }
  }
  using map = atomically(() => new ById([[new Id(), 1]]));
  t.deepEqual([map.update(new Id(), (count) => count + 1), map.getOrInsert(new Id(), 0)], [2, 2]);
  t.true(seen.size === 1 && seen.has(map));
});

test("lone updates lose no count, and a recipe that reads more sees one state with its key's", async (t) => {
  using map = new TransactionalMap([
    ["count", 0],
    ["mirrored", 0],
  ]);
  using mirror = new TransactionalRef(0);
  const torn = await runWorkers(4, "collections.updateAlone", { map, mirror }, { rounds: 50_000 });
  t.deepEqual([sum(torn), map.get("count"), map.get("mirrored"), mirror.get()], [0, 200_000, 200_000, 200_000]);
});

test("a lone update of a number is one transaction, whatever its recipe does", async (t) => {
  using map = new TransactionalMap([["key", 1]]);
  using other = new TransactionalRef(0);
  const log = [];
  const update = (recipe) => {
    // The quickest way is only taken after a transaction.
    atomically(() => other.get());
    const { commits } = stats();
    const result = map.update("key", (count) => (log.push(inTransaction()), recipe(count)));
    t.is(stats().commits, commits + 1);
    return result;
  };
  t.is(
    update((count) => count + 1),
    2,
  );
  t.is(
    update(() => {}),
    2,
  );
  t.is(
    update((count) => (afterCommit(() => log.push("hook")), count + 1)),
    3,
  );
  t.is(
    update((count) => other.set(count) + 4),
    4,
  );
  t.throws(() => update(() => (other.set(9), assert.fail("no"))), { message: "no" });
  t.throws(() => update(() => Symbol()), { message: /symbol/ });
  t.deepEqual([map.get("key"), other.get()], [4, 3]);
  t.deepEqual(
    update((count) => ({ count })),
    { count: 4 },
  );
  t.deepEqual(log, [true, true, true, "hook", true, true, true, true]);

  map.set("key", 0);
  const setter = startWorker("collections.setLater", { map });
  t.is(
    map.update("key", (count) => (count === 0 ? retry() : count + 1)),
    6,
  );
  await setter.result;
});

test("a key is looked for by its own text, whatever has used the thread's scratch area since", (t) => {
  using map = new TransactionalMap([["key", 1]]);
  using other = new TransactionalMap([["key", 2]]);
  using numbers = new TransactionalReferenceArray(8, 0.5);
  const read = (source) => atomically(() => source.get("key"));
  t.deepEqual([read(map), numbers.toArray().length, read(map), read(other), read(map)], [1, 8, 1, 2, 1]);
});
