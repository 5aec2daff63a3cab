import { TransactionalMap } from "@worker-stm/arrays";
import { HashProbe, SharedObject, atomically, registerSharedClass } from "@worker-stm/core";
import test from "ava";
import { range } from "../support/helpers.js";

test("a probe refuses what is not a hash table, and says why", (t) => {
  class Plain extends SharedObject {
    constructor(values) {
      super({ length: values.length, values });
    }

    probe(slotCells = 3) {
      return new HashProbe(this.cells, slotCells, 0);
    }
  }
  registerSharedClass("Plain", Plain);
  const root = new Plain([null, new Plain(range(5))]);
  t.throws(() => atomically(() => root.probe().find(1)), { instanceOf: TypeError, message: /power of two/ });
  t.is(root.probe().lookUp(1, true), HashProbe.UNSURE);
  t.false(root.probe().replace(1, 2));
  t.throws(() => root.probe().find(1), { code: "NO_TRANSACTION" });
  t.throws(() => root.probe(4), { message: /slotCells/ });
  t.throws(() => new Plain([null]).probe(), { message: /length/ });
});

test("a probe refuses to add or remove outside the table that it found", (t) => {
  using map = new (class extends TransactionalMap {
    probe = new HashProbe(this.cells, 3, 0);
  })([[1, 1]]);
  const { probe } = map;
  t.throws(() => atomically(() => probe.remove(0, true)), { message: /needs a table/ });
  t.throws(() => probe.remove(0, true), { code: "NO_TRANSACTION" });
  for (const slot of [-1, 4, 0.5]) {
    t.throws(() => atomically(() => (probe.find(2), probe.add(slot, 2, 2, true))), { message: /slot/ });
    t.throws(() => atomically(() => (probe.find(2), probe.remove(slot, true))), { message: /slot/ });
  }
  t.false(
    atomically(() => probe.add(~probe.find(2), 2, {}, true)),
    "a value that is not encoded is the caller's to store",
  );
  t.deepEqual([map.size, ...map], [1, [1, 1]]);
});
