import { TransactionalArrayList, TransactionalMap, TransactionalReferenceArray } from "@worker-stm/arrays";
import {
  SharedObject,
  TransactionalRef,
  atomically,
  conflictReport,
  label,
  registerSharedClass,
  stats,
  trackConflicts,
} from "@worker-stm/core";
import test from "ava";
import { sum, used } from "../support/helpers.js";
import { askForStep } from "../support/steps.js";
import { runWorkers, sharedInts, startWorker } from "../support/workers.js";

function conflictOn(array, index, times) {
  let attempts = 0;
  atomically(() => {
    array.set(index, -1);
    if (attempts++ < times) array.atomicSet(index, array.atomicGet(index) + 1);
  });
}

test("while it is off, it records and allocates nothing", (t) => {
  using array = new TransactionalReferenceArray(1, 0);
  const before = used();
  conflictOn(array, 0, 3);
  trackConflicts(false);
  t.deepEqual([conflictReport(), used()], [[], before]);
});

test("it counts by name and index, worst first, from when it was turned on until it is turned off", (t) => {
  const [named, unnamed] = [
    label(new TransactionalReferenceArray(9, 0), "seats"),
    new TransactionalReferenceArray(1, 0),
  ];
  trackConflicts();
  const before = stats().commits;
  conflictOn(named, 2, 2);
  conflictOn(named, 7, 3);
  conflictOn(unnamed, 0, 1);
  t.is(stats().commits - before, 9);
  trackConflicts(false);
  conflictOn(named, 2, 5);
  const [first, second, third] = conflictReport();
  t.deepEqual(
    [first, second],
    [
      { name: "seats", index: 7, conflicts: 3 },
      { name: "seats", index: 2, conflicts: 2 },
    ],
  );
  t.regex(third.name, /^TransactionalReferenceArray #\d+$/);
  trackConflicts();
  t.deepEqual(conflictReport(), []);
});

test("it covers every conflict in every thread, even one that has ended", async (t) => {
  const array = label(TransactionalReferenceArray.from([0, { count: 0 }]), "counters");
  trackConflicts();
  const before = stats().conflicts;
  await runWorkers(4, "races.increment", { array }, { rounds: 20_000 });
  t.is(sum(conflictReport().map(({ conflicts }) => conflicts)), stats().conflicts - before);
  t.is(conflictReport()[0].name, "counters");
});

test("a collection's conflicts go under its own name, by index, key or role", async (t) => {
  const list = label(TransactionalArrayList.from([0, 0]), "list");
  const map = label(new TransactionalMap([["hot", 0]]), "map");
  const steps = sharedInts(2);
  const { result } = startWorker("collections.interfere", { list, map }, { steps });
  const written = new TransactionalRef(0);
  trackConflicts();
  [() => list.get(1), () => list.length, () => map.get("hot")].forEach((read, step) =>
    atomically(() => {
      read();
      askForStep(steps, step);
      written.set(step + 1);
    }),
  );
  await result;
  t.deepEqual(
    conflictReport()
      .map(({ name, index }) => `${name} ${index}`)
      .sort(),
    ["list 1", "list length", "map hot"],
  );
});

test("label and trackConflicts refuse bad arguments", (t) => {
  for (const call of [() => label({}, "name"), () => label(new TransactionalRef(0), 1), () => trackConflicts("on")]) {
    t.throws(call, { instanceOf: TypeError });
  }
});

test("a cell can be described by its object's length, though the attempt has disposed the object", (t) => {
  class Pair extends SharedObject {
    constructor() {
      super({ length: 2, empty: 0 });
    }

    loseOnceAndDispose(other) {
      let attempts = 0;
      atomically(() => {
        this.cells.get(1);
        if (++attempts === 1) this.cells.atomicSet(1, 1);
        this.dispose();
        other.set(1);
      });
    }

    describeCell(index) {
      return `${index + 1} of ${this.cells.length}`;
    }
  }
  registerSharedClass("Pair", Pair);
  trackConflicts();
  label(new Pair(), "pair").loseOnceAndDispose(new TransactionalRef(0));
  t.deepEqual(conflictReport(), [{ name: "pair", index: "2 of 2", conflicts: 1 }]);
});
