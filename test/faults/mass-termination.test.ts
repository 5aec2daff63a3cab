// Workers die at random, two at a time, among others that go on. EFFORT=10 is the full run of 2,000.

import { setTimeout as delay } from "node:timers/promises";
import { TransactionalReferenceArray } from "@worker-stm/arrays";
import { TransactionalRef, configure } from "@worker-stm/core";
import test from "ava";
import { inspectHeap } from "../support/autopsy.js";
import { audit, createEconomy } from "../support/economy.js";
import { fill, pause, randomSource, range, used } from "../support/helpers.js";
import { ACKNOWLEDGED, CALLS, INSIDE, READY, SIGNALS } from "../support/jobs/victims.js";
import { effort, seed } from "../support/properties.js";
import { sharedInts, startWorker } from "../support/workers.js";

configure({ heapBytes: 64 * 2 ** 20 });

const DEATHS = 200 * effort;
const LANES = 2;
const WORKING_SURVIVORS = 2;

/** Each state that some victim must die in, and the job most likely to be in it. */
const JOBS_BY_STATE = {
  "committing, before the decision": "turns",
  "committing, after the decision": "turns",
  "allocating a small value": "smallValues",
  "allocating a large value": "largeValues",
  "allocating an object": "emptyArrays",
  "growing a log": "longLogs",
  "holding priority": "hog",
  sleeping: "sleep",
  "exiting by itself": "leave",
};
const JOBS = [...Object.values(JOBS_BY_STATE), "transfers", "parcels", "arrays", "tokens", "bells"];

/** The bytes that can still be stored. Unlike `stats`, this misses no page that a death left in nobody's hands. */
function measureRoom(filler) {
  const before = used();
  let count = 0;
  for (const length of [16_000, 1]) count += fill((index) => filler.set(count + index, "x".repeat(length)));
  const room = used() - before;
  for (const index of range(count)) filler.set(index, null);
  return room;
}

function createObjects() {
  return {
    economy: createEconomy(),
    wide: new TransactionalReferenceArray(4097, 0),
    receipts: new TransactionalReferenceArray(LANES, 0),
    scratch: new TransactionalReferenceArray(LANES, 0),
    clock: new TransactionalRef(0),
    bell: new TransactionalRef(0),
    never: new TransactionalRef(false),
  };
}

/** Without yielding, so that this thread cleans up after nobody meanwhile. */
function blockUntil(condition) {
  const deadline = performance.now() + 30_000;
  while (!condition()) {
    if (performance.now() > deadline) throw new Error("A survivor is stuck, or has failed");
    pause(0.5);
  }
}

function startSurvivors(objects) {
  const signals = {
    rounds: sharedInts(WORKING_SURVIVORS),
    stop: sharedInts(1),
    heard: new BigInt64Array(new SharedArrayBuffer(8)),
  };
  const workers = range(WORKING_SURVIVORS).map((id) =>
    startWorker("survivors.work", objects, { id, seed, ...signals }),
  );
  workers.push(startWorker("survivors.listen", objects, signals));
  return {
    /** Returns once each has done a whole round, and the listener has heard the latest bell. */
    awaitProgress() {
      const before = [...signals.rounds];
      blockUntil(() => before.every((rounds, id) => Atomics.load(signals.rounds, id) >= rounds + 2));
      const rung = objects.bell.get();
      blockUntil(() => Atomics.load(signals.heard, 0) >= rung);
    },
    /** Gives the longest stall of each. */
    stop() {
      Atomics.store(signals.stop, 0, 1);
      objects.bell.set(-1);
      return Promise.all(workers.map(({ result }) => result));
    },
  };
}

test(`${DEATHS} workers die at random, and nothing is torn, stuck or lost`, async (t) => {
  t.timeout(180_000 * effort);
  t.log(`seed ${seed}`);
  const filler = new TransactionalReferenceArray(100_000);
  const heap = inspectHeap(filler);
  const before = { room: measureRoom(filler), used: used() };
  const objects = createObjects();
  const survivors = startSurvivors(objects);
  const random = randomSource(seed);
  const deathsByState = Object.fromEntries(Object.keys(JOBS_BY_STATE).map((state) => [state, 0]));
  let deaths = 0;

  async function kill(job, lane) {
    const signals = sharedInts(SIGNALS);
    const [patience, early] = [random(12), random(25) === 0];
    const leaves = job === "leave" && !early;
    objects.receipts.set(lane, 0);
    const { worker, result } = startWorker(`victims.${job}`, objects, { lane, signals, seed: random(2 ** 30) });
    const { threadId } = worker;
    const watchdog = setTimeout(() => {
      throw new Error(`A victim running ${job} is stuck, ${signals[READY] ? "after" : "before"} it was ready`);
    }, 60_000);
    worker.once("exit", () => {
      clearTimeout(watchdog);
      const states = [...heap.statesOf(threadId), CALLS[signals[INSIDE]], leaves && "exiting by itself"];
      for (const state of states) if (state) deathsByState[state] = (deathsByState[state] ?? 0) + 1;
      survivors.awaitProgress();
      audit(objects.economy);
      // Every commit that returned is there, and at most the one that was under way besides.
      t.true([0, 1].includes(objects.receipts.get(lane) - signals[ACKNOWLEDGED]));
    });
    if (!leaves) {
      const ended = result.then(() => early || t.is(signals[READY], 1));
      if (!early) await Promise.race([Atomics.waitAsync(signals, READY, 0).value, ended]);
      await delay(early ? patience * 6 : patience);
      void worker.terminate();
    }
    await result;
  }

  /** Where a thread dies is chance. So every other death aims at the rarest state, and more do if it is unmet. */
  function nextJob() {
    const [rarest] = Object.keys(JOBS_BY_STATE).sort((a, b) => deathsByState[a] - deathsByState[b]);
    if (deaths >= DEATHS + (deathsByState[rarest] === 0 ? 500 : 0)) return undefined;
    return deaths < DEATHS && deaths % 2 === 0 ? JOBS[random(JOBS.length)] : JOBS_BY_STATE[rarest];
  }

  await Promise.all(
    range(LANES).map(async (lane) => {
      for (let job; (job = nextJob());) await (deaths++, kill(job, lane));
    }),
  );
  const stalls = await survivors.stop();
  audit(objects.economy);
  const { economy, ...others } = objects;
  for (const object of Object.values({ ...economy, ...others })) object.dispose();

  const lost = before.room - measureRoom(filler);
  t.log(`${deaths} deaths`, deathsByState);
  t.log(`longest stalls: ${stalls.map(Math.round).join(", ")} ms`);
  t.log(`${Math.round(lost / deaths)} bytes lost for each death; stats() shows ${used() - before.used} of all ${lost}`);
  t.log(`${heap.recordCount()} thread records made, ${heap.recordsInUse()} still in use`);
  t.deepEqual(
    Object.keys(JOBS_BY_STATE).filter((state) => !deathsByState[state]),
    [],
  );
  t.true(Math.max(...stalls) < 1000);
  t.true(lost / deaths < 4000);
  t.true(heap.recordCount() <= 1 + stalls.length + LANES);
  t.is(heap.recordsInUse(), 1);
});
