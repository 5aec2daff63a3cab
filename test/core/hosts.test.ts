// Shared objects in the hands of other code: Vue and JSON.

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
import { TransactionalRef, TransactionalStruct, atomically, attach, share } from "@worker-stm/core";
import test from "ava";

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
