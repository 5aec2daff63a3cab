import { TransactionalReferenceArray, TransactionalSortedMap } from "@worker-stm/arrays";
import { HeapFullError, atomically, configure } from "@worker-stm/core";
import test from "ava";
import { fill, range, used } from "../support/helpers.js";
import { checkTree } from "../support/sorted.js";

configure({ heapBytes: 4 * 2 ** 20 });

test("a sorted map that cannot grow stays as it was, even if the transaction goes on", (t) => {
  const before = used();
  {
    using map = new TransactionalSortedMap();
    using ballast = new TransactionalReferenceArray(150_000);
    let count = fill((key) => map.set(key, key));
    atomically(() => (count += fill((more) => map.set(count + more, count + more))));
    ballast.dispose();
    t.true(count > 10_000);
    t.is(Array.from(map.scan(), ([key]) => key).join(), range(count).join());
    t.is(map.size, count);
  }
  t.is(used(), before);
});

test("keys can be removed from a heap with no room at all, and the map works around the leaves that leaves empty", (t) => {
  const before = used();
  {
    using map = new TransactionalSortedMap(range(3000).map((key) => [key, key]));
    using ballast = new TransactionalReferenceArray(10_000);
    let taken = 0;
    const takeAllRoom = () => {
      for (let size = 8000; size > 0; size = Math.floor(size * 0.9)) {
        fill(() => (ballast.set(taken, "x".repeat(size)), taken++));
      }
    };
    takeAllRoom();
    t.throws(() => map.set("key", "value"), { instanceOf: HeapFullError });
    for (let key = 1; key < 2999; key++) map.delete(key);
    ballast.dispose();
    checkTree(map);
    t.deepEqual([map.higher(0), map.floor(2998), map.get(1500), map.size], [[2999, 2999], [0, 0], undefined, 2]);
    map.set(1500, 1);
    t.deepEqual(
      [map.pollFirst(), map.pollLast(), map.pollFirst()],
      [
        [0, 0],
        [2999, 2999],
        [1500, 1],
      ],
    );
    t.true(used() - before < 1024, "an empty map keeps no tree");
  }
  t.is(used(), before);
});
