import { setTimeout as delay } from "node:timers/promises";
import { inspect } from "node:util";
import { TransactionalReferenceArray } from "@worker-stm/arrays";
import {
  DisposedError,
  SharedObject,
  StmError,
  TransactionalRef,
  atomically,
  attach,
  orElse,
  registerSharedClass,
  retry,
  share,
} from "@worker-stm/core";
import test from "ava";
import { range, undo, used } from "../support/helpers.js";

const disposed = { instanceOf: DisposedError, code: "DISPOSED" };

async function collectGarbage() {
  for (let round = 0; round < 3; round++) {
    await delay(1);
    globalThis.gc();
  }
  await delay(1);
}

test.beforeEach(collectGarbage);

test("a numeric cell costs 16 bytes and no JavaScript object", (t) => {
  const [shared, javaScript] = [used(), process.memoryUsage().heapUsed];
  using array = new TransactionalReferenceArray(2_000_000, 0);
  for (let index = 0; index < array.length; index++) array.set(index, index + 0.5);
  globalThis.gc();
  t.is(Math.round(((used() - shared) / array.length) * 10) / 10, 16);
  t.true(process.memoryUsage().heapUsed - javaScript < array.length);
});

test("dispose frees the object, may be repeated, and makes any other use an error", (t) => {
  const before = used();
  const array = TransactionalReferenceArray.from(["some", "text"], "empty");
  const other = new TransactionalRef(0);
  array.dispose();
  array.dispose();
  for (const use of [
    () => array.length,
    () => array.get(0),
    () => array.set(0, 1),
    () => array.atomicGet(0),
    () => array.toArray(),
    () => array.shiftLeft(1, 1),
    () => array.copyToBiggerArray(9),
    () => [...array],
    () => String(array),
    () => atomically(() => array.get(0)),
    () => share(array),
    () => other.set(array),
    () => other.set({ array }),
  ]) {
    t.true(t.throws(use, disposed) instanceof StmError);
  }
  t.is(inspect(array), "TransactionalReferenceArray <disposed>");
  other.dispose();
  t.is(used(), before);
});

test("an object lives while a cell refers to it, directly or inside a value", (t) => {
  const before = used();
  {
    using outer = new TransactionalReferenceArray(2);
    {
      using inner = new TransactionalRef("alive");
      outer.set(0, inner);
      outer.set(1, { deep: new Map([[1, inner]]) });
      t.is(outer.get(0), inner);
    }
    outer.set(0, null).dispose();
    using again = outer.get(1).deep.get(1);
    t.is(again.get(), "alive");
  }
  t.is(used(), before);
});

test("comparing with a cell takes no hold on the objects in it", (t) => {
  const before = used();
  {
    using inner = new TransactionalRef(0);
    using outer = TransactionalReferenceArray.from([inner, { inner }]);
    inner.dispose();
    t.false(outer.atomicCompareAndSet(0, {}, 1) || outer.atomicCompareAndSet(1, {}, 1));
    t.is(outer.indexOf({}), -1);
  }
  t.is(used(), before);
});

test("a chain of 100,000 objects is freed without recursion", (t) => {
  const before = used();
  let head = new TransactionalRef(null);
  for (let count = 0; count < 100_000; count++) {
    using next = head;
    head = new TransactionalRef({ next });
  }
  head.dispose();
  t.is(used(), before);
});

test("many holds can be dropped in any order", (t) => {
  const before = used();
  const refs = range(5000).map((index) => new TransactionalRef(index));
  for (const ref of refs.filter((_, index) => index % 7 !== 0)) ref.dispose();
  const kept = refs.filter((_, index) => index % 7 === 0);
  range(5000).forEach(() => new TransactionalRef("reuse").dispose());
  t.deepEqual(
    kept.map((ref) => ref.get()),
    range(715).map((index) => index * 7),
  );
  for (const ref of kept) ref.dispose();
  t.is(used(), before);
});

test("an unreachable wrapper drops its hold, unless it was shared", async (t) => {
  const before = used();
  void new TransactionalReferenceArray(100_000);
  await collectGarbage();
  t.is(used(), before);

  const handle = share(new TransactionalRef("pinned"));
  await collectGarbage();
  t.is(attach(handle).get(), "pinned");
  attach(handle).dispose();
  t.is(used(), before);
});

test("a collected wrapper does not take its successor's hold with it", async (t) => {
  using outer = new TransactionalRef(new TransactionalRef("inner"));
  await delay(1);
  globalThis.gc();
  using successor = outer.set(null);
  await collectGarbage();
  t.is(successor.get(), "inner");
});

test("objects made by an attempt that is rerun or undone are freed at once", (t) => {
  using ref = new TransactionalRef(0);
  const before = used();
  const made = [];
  atomically(() => {
    made.push(new TransactionalReferenceArray(10_000, "text"));
    t.throws(() => atomically(() => (new TransactionalRef("nested").set("text"), undo())));
    ref.set(-1);
    if (made.length < 50) ref.atomicSet(made.length);
  });
  t.is(made.length, 50);
  t.throws(() => made[0].get(0), disposed);
  t.is(made[49].get(0), "text");
  made[49].dispose();
  t.is(used(), before);
});

test("dispose in a transaction is undone with it, and otherwise takes effect", (t) => {
  const before = used();
  const inner = new TransactionalRef(1);
  const outer = new TransactionalRef(inner);
  t.throws(() => atomically(() => (inner.dispose(), outer.get().set(2), undo())), { message: "undo" });
  t.is(outer.get(), inner);
  t.is(inner.get(), 1);
  atomically(() => {
    inner.set("written, then disposed");
    for (const ref of [inner, outer]) ref.dispose();
    t.throws(() => inner.get(), disposed);
  });
  t.is(used(), before);
});

test("a getter that disposes the target, or an object already encoded, changes nothing", (t) => {
  const before = used();
  const [target, child] = [new TransactionalRef(0), new TransactionalRef(0)];
  t.throws(
    () =>
      target.set({
        child,
        get late() {
          return child.dispose();
        },
      }),
    disposed,
  );
  t.throws(
    () =>
      target.set({
        get late() {
          return target.dispose();
        },
      }),
    disposed,
  );
  t.is(used(), before);
});

test("a read that the caller never gets to see leaves no hold behind", (t) => {
  const before = used();
  const [outer, flag] = [new TransactionalRef(null), new TransactionalRef(0)];
  const unseenReads = [
    () => atomically(() => flag.set(-1) === 0 && (outer.get(), flag.atomicSet(1))),
    () =>
      orElse(
        () => (outer.get(), retry()),
        () => {},
      ),
    () => outer.commute((record) => void record.count++),
    () => String(outer),
  ];
  for (const read of unseenReads) {
    const inner = new TransactionalReferenceArray(100);
    outer.set({ inner, count: 0 })?.inner.dispose();
    inner.dispose();
    read();
    // Replaced without being decoded, so that this takes no hold either.
    outer.commute(() => null);
    t.true(used() - before < 1000);
  }
  for (const ref of [outer, flag]) ref.dispose();
});

test("an object attached in an attempt that is rerun stays usable", (t) => {
  using flag = new TransactionalRef(0);
  const inner = new TransactionalRef("kept");
  using outer = new TransactionalRef(inner);
  const handle = share(inner);
  inner.dispose();
  let attached;
  atomically(() => (outer.get(), (attached ??= attach(handle)), flag.set(-1), flag.atomicSet(1)));
  t.is(attached.get(), "kept");
  attached.dispose();
});

test("undoing a dispose does not revive a part that has been let go", (t) => {
  class Owner extends SharedObject {
    constructor() {
      super({ length: 1 });
    }
  }
  registerSharedClass("test.Owner", Owner);
  using owner = new Owner();
  const part = new TransactionalRef("part");
  owner.cells.setPart(0, part);
  t.throws(() => atomically(() => (part.dispose(), owner.cells.setPart(0, null), undo())));
  t.throws(() => part.get(), disposed);
  t.is(owner.cells.part(0).get(), "part");
});

test("what atomicSet returns outlives a rerun, even if the transaction had read it too", (t) => {
  for (const wrap of [(inner) => inner, (inner) => ({ inner })]) {
    const inner = new TransactionalRef("kept");
    const outer = new TransactionalRef(wrap(inner));
    inner.dispose();
    const removed = [];
    atomically(() => {
      if (outer.get() !== null) removed.push(outer.atomicSet(null));
      outer.set(0);
    });
    t.is((removed[0].inner ?? removed[0]).get(), "kept");
  }
});
