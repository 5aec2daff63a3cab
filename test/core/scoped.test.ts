import { setTimeout as delay } from "node:timers/promises";
import { TransactionalMap, TransactionalQueue } from "@worker-stm/arrays";
import { AtomicReference } from "@worker-stm/atomics";
import {
  TransactionalRef,
  afterRollback,
  atomically,
  atomicallyAsync,
  attach,
  keep,
  orElse,
  retry,
  scoped,
  share,
} from "@worker-stm/core";
import test from "ava";
import { outcome, range, used } from "../support/helpers.js";
import { startWorker } from "../support/workers.js";

const stateOf = (ref) => outcome(() => ref.get());

/** A cell with an object in it that this thread does not hold. */
const boxed = (value = "inner") => scoped(() => new TransactionalRef(new TransactionalRef(value)));

test.beforeEach(async () => {
  for (let round = 0; round < 3; round++) await delay(1).then(globalThis.gc);
});

test("scoped ends what it made, attached and read, and not what the thread already held", (t) => {
  const before = used();
  const [read, attached, held] = [boxed(), boxed(), boxed()];
  const handle = share(attached.get());
  attached.get().dispose();
  const already = held.get();
  const seen = [];
  t.is(
    scoped(() =>
      seen.push(
        new TransactionalRef(0),
        attach(handle),
        atomically(() => read.get()),
        held.get(),
      ),
    ),
    4,
  );
  t.deepEqual(seen.map(stateOf), ["DISPOSED", "DISPOSED", "DISPOSED", "accepted"]);
  for (const object of [read, attached, held, already]) object.dispose();
  t.is(used(), before);
});

test("objects in a result or an error pass to the scope around it, however deep", (t) => {
  class Failure extends Error {}
  const cyclic = (ref) => {
    const node = { ref };
    return (node.self = node);
  };
  const wraps = [
    (ref) => ref,
    (ref) => [{ deep: new Map([[1, new Set([ref])]]) }],
    (ref) => new Map([[ref, 1]]),
    (ref) => range(100_000).reduce((next) => ({ next }), ref),
    (ref) => new AggregateError([new Failure("", { cause: ref })]),
    (ref) => ({
      get lazy() {
        return { ref };
      },
    }),
    (ref) => ({
      get endless() {
        return {
          ...this,
          get more() {
            throw new Error();
          },
        };
      },
      ref,
    }),
    cyclic,
  ];
  const before = used();
  for (const wrap of wraps) {
    const passed = [];
    const make = () => (new TransactionalRef("left"), passed.push(new TransactionalRef("passed")), wrap(passed.at(-1)));
    scoped(() => {
      scoped(make);
      outcome(() =>
        scoped(() => {
          throw make();
        }),
      );
      t.deepEqual(passed.map(stateOf), ["accepted", "accepted"]);
    });
    t.is(used(), before);
  }
});

test("keep and share exempt an object from every open scope, but not from a rollback that unmakes it", (t) => {
  const made = [];
  scoped(() => scoped(() => void made.push(keep(new TransactionalRef(0)), attach(share(new TransactionalRef(0))))));
  orElse(
    () => (made.push(keep(new TransactionalRef(0))), retry()),
    () => {},
  );
  t.deepEqual(made.map(stateOf), ["accepted", "accepted", "DISPOSED"]);
  made.forEach((ref) => ref.dispose());
});

test("an object that a scope in a transaction wrote and let go is still committed", (t) => {
  using box = boxed();
  atomically(() => {
    scoped(() => void box.get().set("written"));
    scoped(() => box.get().commute((text) => `${text} twice`));
  });
  t.is(
    scoped(() => box.get().get()),
    "written twice",
  );
});

test("a wait on an object that its scope has ended is rejected", async (t) => {
  let pending;
  scoped(() => void (pending = new TransactionalQueue(1).takeAsync()));
  await t.throwsAsync(pending, { code: "DISPOSED" });
});

test("scoped and keep refuse bad arguments, and leave nothing behind", (t) => {
  const before = used();
  for (const body of [async () => {}, function* () {}, () => (new TransactionalRef(0), Promise.resolve())]) {
    t.throws(() => scoped(body), { instanceOf: TypeError, message: /^scoped\(\) takes a synchronous function/ });
  }
  t.throws(() => scoped(1), { instanceOf: TypeError, message: "body must be a function, but is 1" });
  t.throws(() => keep({}), { instanceOf: TypeError, message: /^keep\(\) takes a shared object/ });
  t.is(used(), before);
});

test("a worker that never yields passes a million linked objects through scoped, with both heaps flat", async (t) => {
  using queue = new TransactionalQueue(4);
  const { shared, javaScript, total } = await startWorker("lifetime.passLinks", { queue }, { chains: 250_000 }).result;
  t.is(total, 1_000_000);
  t.is(new Set(shared).size, 1);
  t.log(javaScript.join());
  t.true(javaScript.at(-1) - javaScript[1] < 500_000);
});

test("a body that takes an object, disposes it and throws leaves nothing, however it took it", (t) => {
  using map = new TransactionalMap();
  using flag = new TransactionalRef(0);
  using cell = new TransactionalRef(null);
  const before = used();
  for (const take of [() => map.get("key"), () => cell.atomicGet(), (handle) => attach(handle)]) {
    for (let round = 0; round < 20_000; round++) {
      const made = new TransactionalRef("x".repeat(1000));
      map.set("key", made);
      cell.set(made)?.dispose();
      const handle = share(made);
      made.dispose();
      let losses = round % 3;
      const body = () => {
        using object = take(handle);
        if (losses-- > 0) return void [flag.set(-1), flag.atomicSet(round + losses / 4)];
        throw new RangeError(object.get());
      };
      if (outcome(() => atomically(body)) !== "RangeError") t.fail();
    }
  }
  map.clear();
  cell.set(null).dispose();
  t.is(used(), before);
});

test("a rollback hook makes no rerun leak, and can still use what the last attempt read", async (t) => {
  using box = new TransactionalRef(null);
  using flag = new TransactionalRef(0);
  const refill = () => scoped(() => box.committed.put(0, new TransactionalRef("x".repeat(1000))));
  refill();
  const before = used();
  let attempts = 0;
  atomically(() => {
    afterRollback(() => {});
    if (++attempts === 1000) return;
    box.get();
    flag.set(-1);
    refill();
  });
  t.is(used(), before);

  const seen = [];
  const waiting = () => {
    const inner = box.get();
    afterRollback(() => seen.push(stateOf(inner), inner.dispose()));
    retry();
  };
  await t.throwsAsync(atomicallyAsync(waiting, { timeout: 5 }), { code: "TIMEOUT" });
  t.throws(() => orElse(waiting, () => flag.get().missing.field), { instanceOf: TypeError });
  t.deepEqual([seen, used()], [["accepted", undefined, "accepted", undefined], before]);
});

test("an object that other code reads while a transaction waits is not dropped with that one's rerun", async (t) => {
  using box = boxed();
  using open = new TransactionalRef(false);
  const pending = atomicallyAsync(() => open.get() || (afterRollback(() => {}), box.get(), retry()));
  using inner = atomically(() => box.get());
  open.set(true);
  await pending;
  t.is(inner.get(), "inner");
});

test("what a transaction reads inside an atomic update is not dropped with the borrowed value", (t) => {
  const [reference, box] = scoped(() => {
    const inner = new TransactionalRef("inner");
    return [new AtomicReference(inner), new TransactionalRef(inner)];
  });
  let read;
  reference.updateAndGet(() => ((read = atomically(() => box.get())), 0));
  t.is(read.get(), "inner");
  for (const object of [reference, box, read]) object.dispose();
});
