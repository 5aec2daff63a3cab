import assert from "node:assert/strict";
import { TransactionalArrayList, TransactionalMap, TransactionalReferenceArray } from "@worker-stm/arrays";
import { HeapFullError, TransactionalRef, atomically, configure } from "@worker-stm/core";
import test from "ava";
import fc from "fast-check";
import { fill, range, used } from "../support/helpers.js";
import { checkProperty } from "../support/properties.js";

const HEAP_BYTES = 4 * 2 ** 20;
configure({ heapBytes: HEAP_BYTES });
const full = { instanceOf: HeapFullError, code: "HEAP_FULL" };

test("a full heap changes nothing, and works again once something is freed", (t) => {
  using array = new TransactionalReferenceArray(5000);
  const text = "x".repeat(1000);
  const count = fill((index) => array.set(index, text));
  const atLimit = used();
  t.true(atLimit > HEAP_BYTES * 0.99);
  t.throws(() => array.set(0, text + "y"), full);
  t.throws(() => atomically(() => (array.set(0, 1), array.set(1, text))), full);
  t.throws(() => array.shiftLeft(1, count), full);
  t.throws(() => new TransactionalRef(0), full);
  t.true(range(count).every((index) => array.get(index) === text));
  t.is(used(), atLimit);
  array.set(0, null);
  array.set(1, "short");
  t.is(array.get(1), "short");
});

test("space freed by small values serves large values and cells, and the other way round", (t) => {
  for (let round = 0; round < 2; round++) {
    {
      using array = new TransactionalReferenceArray(100_000);
      t.true(fill((index) => array.set(index, "small")) > 70_000);
    }
    new TransactionalRef("x".repeat(HEAP_BYTES * 0.95)).dispose();
    new TransactionalReferenceArray(Math.floor((HEAP_BYTES * 0.95) / 16)).dispose();
  }
  t.throws(() => new TransactionalReferenceArray(100_000_000), full);
});

test("a collection that cannot grow stays as it was", (t) => {
  const before = used();
  {
    using list = new TransactionalArrayList();
    t.is(
      fill((count) => list.push(count)),
      list.length,
    );
    t.true(range(list.length).every((index) => list.get(index) === index));
  }
  {
    using map = new TransactionalMap();
    t.is(
      fill((count) => map.set(count, `${count}`)),
      map.size,
    );
    t.true(range(map.size).every((key) => map.get(key) === `${key}`));
  }
  t.is(used(), before);
});

test("keys can be deleted from a map on a full heap", (t) => {
  using map = new TransactionalMap(range(2000).map((key) => [key, key]));
  using filler = new TransactionalReferenceArray(5000);
  let filled = 0;
  for (const key of range(2000)) {
    filled += fill((offset) => filler.set(filled + offset, "x".repeat(1000)));
    t.true(map.delete(key));
  }
});

test("blocks of every size never overlap, and all come back", (t) => {
  const before = used();
  const size = fc.oneof(fc.nat(300), fc.nat(9000), fc.nat(70_000));
  const property = fc.property(fc.array(fc.tuple(fc.nat(39), size), { maxLength: 300, size: "max" }), (writes) => {
    {
      using array = new TransactionalReferenceArray(40);
      const model = Array(40).fill(null);
      for (const [index, length] of writes) array.set(index, (model[index] = new Uint8Array(length).fill(index + 1)));
      assert.deepEqual(array.toArray(), model);
    }
    assert.equal(used(), before);
  });
  checkProperty(t, 100, property);
});
