import { setImmediate as nextTurn } from "node:timers/promises";
import { TransactionalSortedMap } from "@worker-stm/arrays";
import { TransactionalRef, atomically, conflictReport, label, scoped, trackConflicts } from "@worker-stm/core";
import test from "ava";
import { ascending, range, sum, used } from "../support/helpers.js";
import { PAIR_GAP, assertPaired } from "../support/jobs/sorted.js";
import { checkTree } from "../support/sorted.js";
import { askForStep } from "../support/steps.js";
import { makeThreadRecords } from "../support/threadRecords.js";
import { runWorkers, sharedInts, startWorker, until } from "../support/workers.js";

test.before(() => makeThreadRecords(4));

const mapOf = (count) => new TransactionalSortedMap(range(count).map((key) => [key, key]));

test("a range that is read during splits and merges is one state, even in an attempt that is rerun", async (t) => {
  using map = new TransactionalSortedMap();
  const before = used();
  const signals = { progress: sharedInts(2), stop: sharedInts(1) };
  const workers = runWorkers(2, "sorted.churnPairs", { map }, { size: 600, ...signals });
  const sizes = new Set();
  const faults = [];
  const audit = (entries) => {
    try {
      assertPaired(entries);
    } catch (error) {
      faults.push(error);
    }
  };
  for (; sizes.size < 100 || Math.min(...signals.progress) < 600 * 16; await nextTurn()) {
    atomically(() => {
      const entries = map.range({ reverse: true }).reverse();
      audit(entries);
      if (entries.length !== map.size) faults.push("size");
      sizes.add(entries.length);
    });
    for (const gte of range(24).map((step) => step * 100)) {
      atomically(() => {
        const stretch = (from) => map.range({ gte: from, lt: from + 100 });
        audit([...stretch(gte), ...stretch(gte + PAIR_GAP)]);
        if (map.get(gte) !== map.get(gte + PAIR_GAP)) faults.push("get");
      });
    }
  }
  Atomics.store(signals.stop, 0, 1);
  await workers;
  t.deepEqual(faults, []);
  checkTree(map);
  map.clear();
  t.is(used(), before);
});

test("a transaction is rerun for a change to what it found, or found absent, and not for a distant one", async (t) => {
  using map = mapOf(5000);
  using empty = new TransactionalSortedMap();
  using output = new TransactionalRef(0);
  trackConflicts();
  t.teardown(() => trackConflicts(false));
  label(map, "sorted");
  const cases = [
    [() => map.range({ gt: 100, lt: 101 }), ["set", 100.5, 0], 2],
    [() => map.range({ gt: 9000 }), ["set", 9999, 0], 2],
    [() => map.range({ gt: 200, lt: 201 }), ["set", 4000.5, 0], 1],
    [() => map.range({ gte: 300, limit: 2 }), ["set", 302, 0], 1],
    [() => map.has(400.5), ["set", 400.5, 0], 2],
    [() => map.has(-5), ["set", -5, 0], 2],
    [() => map.first(), ["set", -6, 0], 2],
    [() => map.last(), ["set", 10_000, 0], 2],
    [() => map.floor(500.9), ["set", 500.5, 0], 2],
    [() => map.get(600), ["set", 600, 0], 2],
    [() => map.get(700), ["delete", 700], 2],
    [() => map.commute(900, (count) => count + 1), ["set", 900, 5], 1],
    [() => map.size, ["delete", 1000], 2],
    [() => map.set(2000.5, 0), ["set", 3000.5, 0], 1],
  ];
  async function reruns(target, rows) {
    const steps = sharedInts(2);
    const { result } = startWorker(
      "sorted.changeOnRequest",
      { map: target },
      { steps, changes: rows.map((row) => row[1]) },
    );
    const attempts = rows.map(([read], step) => {
      let count = 0;
      atomically(() => {
        count++;
        read();
        askForStep(steps, step);
        output.set(output.get() + 1);
      });
      return count;
    });
    await result;
    t.deepEqual(
      attempts,
      rows.map((row) => row[2]),
    );
  }
  await reruns(map, cases);
  await reruns(empty, [[() => empty.range(), ["set", 1, 1], 2]]);
  t.is(map.get(900), 6);
  const indexes = conflictReport().flatMap(({ name, index }) => (name === "sorted" ? [index] : []));
  t.true(
    [600, "entries", "size"].every((index) => indexes.includes(index)),
    `${indexes}`,
  );
});

test("a tree or chunk that was read before its making was undone is not mistaken for another thread's", async (t) => {
  // With these many keys, more make the first tree or the next chunk. The other thread uses the same pool.
  const { random } = Math;
  t.teardown(() => (Math.random = random));
  Math.random = () => 0;
  for (const count of [0, 31]) {
    using ref = scoped(() => new TransactionalRef(mapOf(count)));
    const steps = sharedInts(2);
    const { result } = startWorker("sorted.addInFirstPool", { ref }, { steps, key: count });
    let map;
    const addAndFail = () => {
      scoped(() => void ref.get().set(count, "undone"));
      map = ref.get();
      map.get(count);
      throw new Error("undone");
    };
    t.throws(() => atomically(addAndFail), { message: "undone" });
    // Without yielding, which would end the holds.
    askForStep(steps, 0);
    t.deepEqual(map.last(), [count, "theirs"]);
    map.dispose();
    await result;
  }
});

test("of workers that find a range empty, only one inserts into it", async (t) => {
  using map = new TransactionalSortedMap();
  t.is(sum(await runWorkers(3, "sorted.claimSlots", { map }, { slots: 5000 })), 5000);
  t.deepEqual([...map.keys()].map(([slot]) => slot).join(), range(5000).join());
});

test("writers of distant keys rarely conflict", async (t) => {
  using map = new TransactionalSortedMap();
  const reruns = sum(await runWorkers(4, "sorted.writeOwnStretch", { map }, { rounds: 30_000 }));
  t.log(`${reruns} reruns in 180,000 writes`);
  t.true(reruns < 1800);
  t.is(map.size, 60_000);
  checkTree(map);
});

test("no commuted count is lost while its entry is moved", async (t) => {
  using map = new TransactionalSortedMap();
  await runWorkers(3, "sorted.countAmongInsertions", { map }, { rounds: 10_000, counters: 20 });
  t.is(sum(map.values()), 30_000);
  checkTree(map);
});

test("workers that poll both ends take each entry once, in order", async (t) => {
  using map = mapOf(30_000);
  const taken = await runWorkers(4, "sorted.pollAll", { map });
  t.true(taken.every((keys, id) => keys.every((key, at) => at === 0 || key > keys[at - 1] === (id % 2 === 0))));
  t.is(ascending(taken.flat()).join(), range(30_000).join());
});

test("a reader that never yields lets go of the chunks that another thread has emptied", async (t) => {
  using map = new TransactionalSortedMap();
  const [{ peak, left }] = await runWorkers(2, "sorted.fillOrRead", { map }, { keys: 50_000, stage: sharedInts(1) });
  t.true(left < peak / 12, `${left} of ${peak} bytes are left`);
});

test("terminating a writer 30 times leaves the tree whole and the other writer running", async (t) => {
  using map = new TransactionalSortedMap();
  const signals = { progress: sharedInts(2), stop: sharedInts(1) };
  const start = (id) => startWorker("sorted.churnPairs", { map }, { id, size: 400, ...signals });
  const advances = (id, steps) => {
    const from = Atomics.load(signals.progress, id);
    return () => Atomics.load(signals.progress, id) > from + steps;
  };
  const survivor = start(0);
  for (let round = 0; round < 30; round++) {
    const victim = start(1);
    await until(advances(1, round * 25));
    void victim.stop();
    // Without yielding, so that this thread cannot have cleaned up after the victim.
    for (const moved = advances(0, 100); !moved();) Atomics.wait(signals.stop, 0, 0, 1);
    assertPaired(map.range());
    await victim.result;
    t.notThrows(() => checkTree(map));
  }
  Atomics.store(signals.stop, 0, 1);
  await survivor.result;
});
