// A value is taken once, before its cell is looked for, and an object's first contents are its own.

import { setImmediate as nextTurn } from "node:timers/promises";
import {
  TransactionalArrayList,
  TransactionalMap,
  TransactionalQueue,
  TransactionalReferenceArray,
  TransactionalSet,
} from "@worker-stm/arrays";
import { AtomicReference, CopyOnWriteArray } from "@worker-stm/atomics";
import { EncodedValue, TransactionalRef, atomically, scoped } from "@worker-stm/core";
import test from "ava";
import { range, used } from "../support/helpers.js";
import { samples } from "../support/samples.js";
import { sharedInts, startWorker } from "../support/workers.js";

/** A record whose one getter does `action` and gives `value`. */
const doing = (action, value = 1) => ({
  get value() {
    return (action(), value);
  },
});

test("a map stores every value whose getter inserts into it", (t) => {
  const map = new TransactionalMap();
  for (const key of range(5000))
    map.set(
      key,
      doing(() => map.set(`extra ${key}`, 0), key),
    );
  t.is(map.size, 10_000);
  t.true(range(5000).every((key) => map.get(key)?.value === key && map.get(`extra ${key}`) === 0));
});

test("a key's getter is read once, and may insert too", (t) => {
  const [map, set] = [new TransactionalMap(), new TransactionalSet()];
  let reads = 0;
  const key = (insert) => ({
    get read() {
      return (insert(`extra ${reads}`), reads++);
    },
  });
  for (let round = 0; round < 500; round++) {
    map.set(
      key((extra) => map.set(extra, 0)),
      "set",
    );
    map.update(
      key((extra) => map.set(extra, 0)),
      () => "updated",
    );
    map.getOrInsert(
      key((extra) => map.set(extra, 0)),
      "inserted",
    );
    set.add(key((extra) => set.add(extra)));
  }
  t.deepEqual([reads, map.size, set.size], [2000, 3000, 1000]);
  t.true(
    range(2000).every((read) =>
      read % 4 === 3 ? set.has({ read }) : map.get({ read }) === ["set", "updated", "inserted"][read % 4],
    ),
  );
});

test("what a getter does to a list, a queue or a slot comes before the write", (t) => {
  const list = new TransactionalArrayList([0]);
  const grow = doing(() => list.push(...range(list.length + 8)));
  list.set(0, grow);
  list.insert(1, grow);
  t.is(list.push(grow), list.length);
  t.deepEqual([list.get(0), list.get(1), list.pop(), list.length], [{ value: 1 }, { value: 1 }, { value: 1 }, 66]);

  const queue = new TransactionalQueue(3);
  queue.put(doing(() => queue.put("first")));
  t.false(queue.offer(doing(() => queue.put("last"))));
  t.deepEqual(queue.drain(), ["first", { value: 1 }, "last"]);

  const ref = new TransactionalRef("old");
  t.is(
    atomically(() => ref.set(doing(() => ref.set("the getter's")))),
    "the getter's",
  );
  atomically(() =>
    ref.cells.put(
      0,
      doing(() => ref.commute(() => "the getter's"), 2),
    ),
  );
  t.deepEqual(ref.get(), { value: 2 });
});

test("an atomic update finishes although its value's getter writes the same cell", (t) => {
  const array = new CopyOnWriteArray();
  const adding = doing(() => array.add("getter"));
  array.add(adding);
  array.addSorted(adding, () => 0);
  t.false(array.addIfAbsent(adding));
  t.deepEqual(array.getAndSet([adding]), ["getter", { value: 1 }, "getter", { value: 1 }, "getter", "getter"]);

  const reference = new AtomicReference({ count: 0, field: null });
  const counting = doing(() => reference.field("count").updateAndGet((count) => count + 1));
  const field = reference.field("field");
  field.set(counting);
  field.getAndSet(counting);
  t.true(field.compareAndSet({ value: 1 }, counting));
  t.deepEqual(reference.get(), { count: 3, field: { value: 1 } });
});

test("putAsync adds a record as it was when called, while another thread also produces", async (t) => {
  const [queue, stop] = [new TransactionalQueue(64), sharedInts(1)];
  const { result } = startWorker("lifetime.produce", { queue }, { stop });
  const arrived = [];
  for (let sent = 0; sent < 3000; sent++) {
    const record = { edited: false };
    const pending = queue.putAsync(record);
    record.edited = true;
    let isPending = true;
    for (void pending.then(() => (isPending = false)); isPending; await nextTurn())
      arrived.push(...queue.drain().filter(Boolean));
  }
  Atomics.store(stop, 0, 1);
  await result;
  arrived.push(...queue.drain().filter(Boolean));
  t.deepEqual([arrived.length, arrived.filter(({ edited }) => edited).length], [3000, 0]);
});

test("a pending putAsync owns its shared objects, and lets them go however it ends", async (t) => {
  using queue = new TransactionalQueue(1);
  const before = used();
  for (const wrap of [(ref) => ref, (ref) => ({ ref })]) {
    queue.put(0);
    const pending = [];
    for (const options of [undefined, { timeout: 0 }]) {
      scoped(() => void pending.push(queue.putAsync(wrap(new TransactionalRef("owned")), options)));
    }
    await t.throwsAsync(pending[1], { code: "TIMEOUT" });
    range(10).forEach(() => new TransactionalRef("reuse").dispose());
    queue.take();
    await pending[0];
    t.is(
      scoped(() => ((value) => value.ref ?? value)(queue.take()).get()),
      "owned",
    );
  }
  t.true(used() <= before);
});

test("a collection that a body makes and stores by an atomic write is whole after the body throws", (t) => {
  const items = range(100);
  const cell = new TransactionalRef(null);
  for (const [make, contents] of [
    [() => TransactionalReferenceArray.from(items), items],
    [() => new TransactionalArrayList(items), items],
    [() => new TransactionalSet(items), items],
    [() => new TransactionalMap(items.map((item) => [item, item])), items.map((item) => [item, item])],
  ]) {
    const body = () => {
      const made = make();
      cell.atomicSet(made);
      made.clear?.();
      throw new Error("undo");
    };
    t.throws(() => atomically(body), { message: "undo" });
    const stored = cell.get();
    t.deepEqual([[...stored].sort(), stored.size ?? stored.length], [contents.toSorted(), 100]);
  }
});

test("an encoded value is what it was, stores any number of times, and decodes as a cell would", (t) => {
  const cells = new TransactionalReferenceArray(2);
  const inner = new TransactionalRef(0);
  for (const sample of [...samples(), inner, [{ inner }, cells]]) {
    const encoded = new EncodedValue(sample);
    cells.set(0, encoded);
    atomically(() => cells.set(1, encoded));
    t.deepEqual([encoded.decode(), cells.get(0), cells.get(1)], [sample, sample, sample]);
  }
  t.is(new EncodedValue([cells, inner]).decode()[1], inner);
  t.throws(() => new EncodedValue({ f() {} }, "options"), {
    instanceOf: TypeError,
    message: /^options\.f is a function/,
  });
  const stale = new EncodedValue({ inner });
  inner.dispose();
  t.throws(() => cells.set(0, stale), { code: "DISPOSED" });
});

test("encoded values of every size up to 2 KB are whole, with all of them made before any is used", (t) => {
  using ref = new TransactionalRef(null);
  const values = range(2048).map((length) => ({ length, text: `${length}\xff`.repeat(length).slice(0, length) }));
  const encoded = values.map((value) => new EncodedValue(value));
  t.deepEqual(
    encoded.map((value) => value.decode()),
    values,
  );
  for (const stored of [encoded, values]) {
    t.deepEqual(
      stored.map((value) => (ref.set(value), ref.get())),
      values,
    );
  }
});
