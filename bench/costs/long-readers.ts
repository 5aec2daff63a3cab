// What a long reader and the writers around it cost each other.

import assert from "node:assert/strict";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";
import { type Handle, TransactionalMap, atomically, attach, share } from "worker-stm";
import type { Cost, Figure } from "../harness/contract.js";
import { sum } from "../harness/statistics.js";
import { Random } from "../tasks/Random.js";

const SIZE = 500_000;
const RUNS = 5;
const ROUND_MILLISECONDS = 500;

type Balances = TransactionalMap<number, number>;

interface Job {
  role: "writer" | "stalled reader";
  handle: Handle<Balances>;
  index: number;
  /** Set while the writers are to run. */
  go: Int32Array;
}

interface Writes {
  count: number;
  longest: number;
}

function writeWhile(map: Balances, random: Random, go: Int32Array): Writes {
  const writes = { count: 0, longest: 0 };
  for (let last = performance.now(); Atomics.load(go, 0) === 1; writes.count++) {
    const [from, to] = [random.below(SIZE), random.below(SIZE)];
    atomically(() => map.set(from, map.get(from)! - 1).set(to, map.get(to)! + 1));
    const now = performance.now();
    writes.longest = Math.max(writes.longest, now - last);
    last = now;
  }
  return writes;
}

/** Only a snapshot gets through the whole map. It then sleeps in its snapshot until it is terminated. */
function stall(map: Balances): void {
  atomically(() => {
    assert.equal(sum([...map.values()]), SIZE);
    parentPort!.postMessage("stalled");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  });
}

if (!isMainThread) {
  const { role, handle, index, go } = workerData as Job;
  const [map, random] = [attach(handle), new Random(index)];
  if (role === "writer") parentPort!.on("message", () => parentPort!.postMessage(writeWhile(map, random, go)));
  else stall(map);
}

async function measure(): Promise<Figure[]> {
  const map: Balances = new TransactionalMap();
  for (let key = 0; key < SIZE; key++) map.set(key, 1);
  const go = new Int32Array(new SharedArrayBuffer(4));
  const hire = (role: Job["role"], index: number): Worker =>
    new Worker(new URL(import.meta.url), { workerData: { role, handle: share(map), index, go } satisfies Job });
  const writers = [0, 1].map((index) => hire("writer", index));

  async function amongWriters<T>(action: () => T): Promise<[Awaited<T>, Writes[]]> {
    Atomics.store(go, 0, 1);
    const reports = writers.map(
      async (writer) => (writer.postMessage(0), (await once(writer, "message"))[0] as Writes),
    );
    await delay(50);
    const result = await action();
    Atomics.store(go, 0, 0);
    return [result, await Promise.all(reports)];
  }

  function timeSum(): number {
    const start = performance.now();
    assert.equal(sum([...map.values()]), SIZE);
    return performance.now() - start;
  }

  const transfers = async (): Promise<number> =>
    sum((await amongWriters(() => delay(ROUND_MILLISECONDS)))[1].map(({ count }) => count));

  const [quiet, slowdowns, longest, kept]: number[][] = [[], [], [], []];
  await transfers();
  for (let run = 0; run < RUNS; run++) {
    quiet.push(timeSum());
    const [busy, writes] = await amongWriters(timeSum);
    slowdowns.push(busy / quiet[run]);
    longest.push(Math.max(...writes.map((report) => report.longest)));

    const before = await transfers();
    const [reader] = await amongWriters(async () => {
      const stalled = hire("stalled reader", 0);
      await once(stalled, "message");
      // Until most cells have been saved.
      await delay(4 * ROUND_MILLISECONDS);
      return stalled;
    });
    kept.push((await transfers()) / before);
    await reader.terminate();
    await delay(50);
  }
  await Promise.all(writers.map((writer) => writer.terminate()));
  return [
    { title: "Summing a map of 500,000", unit: "ms", samples: quiet },
    { title: "The same among two busy writers, over that", unit: "times", samples: slowdowns, limit: 4 },
    { title: "The longest write meanwhile", unit: "ms", samples: longest, limit: 100 },
    {
      title: "The writers' rate beside a reader that has stopped, over their rate alone",
      unit: "times",
      samples: kept,
    },
  ];
}

export default [{ id: "long-readers", measure }] satisfies Cost[];
