// Shared objects in the hands of other code: Vue, JSON and vm.

import { Script, createContext, runInContext, runInNewContext, runInThisContext } from "node:vm";
import { reactive, readonly, ref } from "@vue/reactivity";
import {
  TransactionalArrayList,
  TransactionalMap,
  TransactionalQueue,
  TransactionalReferenceArray,
  TransactionalSet,
  TransactionalTable,
} from "@worker-stm/arrays";
import { AtomicIntegerArray, AtomicReference, CopyOnWriteArray } from "@worker-stm/atomics";
import {
  TransactionalRef,
  TransactionalStruct,
  afterCommit,
  atomically,
  attach,
  inTransaction,
  share,
} from "@worker-stm/core";
import test from "ava";
import { outcome, used } from "../support/helpers.js";

test("a shared object inside Vue's ref, reactive or readonly works, and can be shared and stored", (t) => {
  for (const wrap of [(objects) => ref(objects).value, reactive, readonly]) {
    const table = TransactionalTable.from({ count: 1 }, [{}]);
    const objects = {
      cell: new TransactionalRef(1),
      map: new TransactionalMap(),
      struct: TransactionalStruct.from({ count: 1 }),
      integers: new AtomicIntegerArray(1),
    };
    const state = wrap({ ...objects, row: table.row(0) });
    atomically(() => state.map.set("sum", state.cell.get() + state.struct.count++ + state.row.count++));
    state.integers.set(0, 5);
    t.deepEqual(
      [objects.map.get("sum"), objects.struct.count, table.get(0).count, objects.integers.get(0)],
      [3, 2, 2, 5],
    );
    t.is(attach(share(wrap(objects))).map, objects.map);
    state.cell.set(state.map);
    t.is(objects.cell.get(), objects.map);
  }
});

test("JSON.stringify of an object that holds itself is the usual TypeError, for every class", (t) => {
  const holders = [
    [new TransactionalRef(null), (self) => self.set({ self })],
    [new TransactionalReferenceArray(1), (self) => self.set(0, self)],
    [new TransactionalArrayList(), (self) => self.push({ at: new Date(0), self })],
    [new TransactionalQueue(1), (self) => self.put(new TransactionalRef([self]))],
    [new TransactionalMap(), (self) => self.set("self", self)],
    [new TransactionalSet(), (self) => self.add(self)],
    [new TransactionalTable({ self: null }), (self) => self.add({ self })],
    [TransactionalStruct.from({ self: null }), (self) => self.assign({ self })],
    [new AtomicReference(), (self) => self.set([self])],
    [new CopyOnWriteArray(), (self) => self.add(self)],
  ];
  for (const [holder, close] of holders) {
    close(holder);
    t.throws(() => JSON.stringify({ holder }), { instanceOf: TypeError, message: /circular/ });
  }
});

test("JSON.stringify still shows an object twice, lets a replacer cut a cycle, and sees each change", (t) => {
  const leaf = new TransactionalRef(1);
  const node = new TransactionalRef({ leaf, count: 1 });
  t.is(JSON.stringify([node, node]), '[{"leaf":1,"count":1},{"leaf":1,"count":1}]');
  node.set({ count: 1, leaf });
  leaf.set(2);
  t.is(JSON.stringify(node), '{"count":1,"leaf":2}');
  node.set({ count: 2, self: node });
  t.is(
    JSON.stringify(node, (key, value) => (key === "self" ? undefined : value)),
    '{"count":2}',
  );
  const array = TransactionalReferenceArray.from([leaf]);
  t.not(array.toJSON(), array.toJSON());
});

const TIMED_OUT = "ERR_SCRIPT_EXECUTION_TIMEOUT";
const forever = () => {
  for (;;);
};

/** Each runs a function with a timeout. */
const RUNNERS = [
  (action, timeout) => runInNewContext("action()", { action }, { timeout }),
  (action, timeout) => runInContext("action()", createContext({ action }), { timeout }),
  (action, timeout) => new Script("action()").runInNewContext({ action }, { timeout }),
  (action, timeout) => ((globalThis.action = action), runInThisContext("action()", { timeout })),
];

test("after a vm timeout cuts a body short, it is undone and later writes commit", (t) => {
  using cell = new TransactionalRef("before");
  using held = new TransactionalRef("held");
  const before = used();
  for (const [count, run] of RUNNERS.entries()) {
    const body = () => {
      cell.set(new TransactionalRef("made"));
      held.dispose();
      afterCommit(() => t.fail());
      atomically(forever);
    };
    t.is(
      outcome(() => run(() => atomically(body), 20)),
      TIMED_OUT,
    );
    t.deepEqual([inTransaction(), held.get(), typeof cell.get()], [false, "held", "string"]);
    cell.set(`set ${count}`);
    atomically(() => cell.set(`${cell.get()}!`));
    t.is(cell.atomicGet(), `set ${count}!`);
  }
  t.true(used() <= before);
});

test("a body that runs a script survives its timeout, unless that cut a nested transaction short", (t) => {
  const cell = new TransactionalRef(0);
  atomically(
    () => (
      cell.set(1),
      t.is(
        outcome(() => RUNNERS[0](forever, 20)),
        TIMED_OUT,
      )
    ),
  );
  const body = () => (cell.set(2), outcome(() => RUNNERS[0](() => atomically(() => (cell.set(3), forever())), 20)));
  t.throws(() => atomically(body), { message: /vm timeout/ });
  t.is(cell.atomicGet(), 1);
  t.throws(() => atomically(() => (cell.set(4), atomically(() => cell.set(5)), null.field)), { instanceOf: TypeError });
  atomically(() => (outcome(() => atomically(() => (cell.set(6), null.field))), cell.set(cell.get() + 10)));
  t.is(cell.atomicGet(), 11);
});

test("wherever a timeout strikes in a loop of transactions, each is whole and the next commits", (t) => {
  const [array, map] = [TransactionalReferenceArray.from([0, "0"]), new TransactionalMap()];
  const step = () =>
    atomically(() => {
      const count = array.update(0, (count) => count + 1);
      array.set(1, `${count}`);
      map.set(count % 50, { count });
      map.delete((count + 25) % 50);
      new TransactionalRef(count).dispose();
      return count;
    });
  for (let round = 0; round < 300; round++) {
    t.is(
      outcome(() =>
        RUNNERS[0](
          () => {
            for (;;) step();
          },
          1 + (round % 3),
        ),
      ),
      TIMED_OUT,
    );
    const count = step();
    t.deepEqual(
      [array.atomicGet(0), array.atomicGet(1), map.get(count % 50), map.size],
      [count, `${count}`, { count }, [...map].length],
    );
  }
});
