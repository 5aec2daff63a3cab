import { TransactionalMap } from "@worker-stm/arrays";
import { atomically } from "@worker-stm/core";
import test from "ava";
import { runWorkers } from "../support/workers.js";

test("workers that commute one key lose no update, and their bodies are seldom rerun", async (t) => {
  using map = new TransactionalMap([["hits", 0]]);
  const reruns = await runWorkers(3, "scanning.commuteKey", { map }, { rounds: 20_000 });
  t.is(map.get("hits"), 60_000);
  t.true(Math.max(...reruns) < 200, `${reruns} reruns`);
});

test("commute waits for the commit unless the key is read, and may not change its own map", (t) => {
  using map = new TransactionalMap([["key", { count: 0 }]]);
  let calls = 0;
  const bump = (draft) => void (calls++, draft.count++);
  const seen = atomically(() => {
    map.commute("key", bump);
    return [calls, map.get("key").count];
  });
  t.deepEqual([seen, atomically(() => (map.commute("key", bump), calls)), calls], [[0, 1], 1, 2]);
  for (const key of ["key", "absent"]) {
    for (const change of [() => map.set("other", 1), () => map.delete("key"), () => map.clear()]) {
      t.throws(() => map.commute(key, () => void change()), { instanceOf: TypeError, message: /its own map/ });
    }
  }
  t.throws(() => map.commute("key", 1), { instanceOf: TypeError, message: /^recipe must be a function/ });
  t.deepEqual([...map], [["key", { count: 2 }]]);
});

test("a commuted recipe may not read its map, nor may a getter in its result change it", (t) => {
  const map = new TransactionalMap([["key", 0]]);
  const changing = () => ({
    get x() {
      return map.set("other", 0).size;
    },
  });
  for (const recipe of [() => [...map.keys()].length, () => map.size, () => map.get("key"), changing]) {
    for (const key of ["key", "missing"])
      t.throws(() => map.commute(key, recipe), { instanceOf: TypeError, message: /its own map/ });
  }
  t.deepEqual([...map], [["key", 0]]);
});
