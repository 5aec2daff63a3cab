import { once } from "node:events";
import { Worker, parentPort, workerData } from "node:worker_threads";
import { TransactionalMap, TransactionalQueue, TransactionalTable } from "@worker-stm/arrays";
import { AtomicIntegerArray, AtomicReference, CountDown, SpscArrayQueue } from "@worker-stm/atomics";
import {
  TransactionalRef,
  afterCommit,
  atomically,
  atomicallyAsync,
  attach,
  check,
  leaveHeap,
  scoped,
  share,
  stats,
  watch,
} from "@worker-stm/core";
import { outcome, range } from "../helpers.js";

/** Holds objects in every way that a thread can, leaves, and stays alive so that nothing else can free them. */
export async function hoardAndLeave({ inherited, kept }) {
  const many = range(500).map((index) => new TransactionalRef("x".repeat(index)));
  const table = TransactionalTable.from(
    { name: "" },
    range(5000).map((index) => ({ name: `row ${index}` })),
  );
  atomically(() => many.forEach((ref) => ref.set(table.row(0).name)));
  share(new TransactionalMap([["shared", new TransactionalRef(0)]]));
  inherited.get().get();
  kept.set(new TransactionalRef("outlives its maker"));
  const full = new TransactionalQueue(1);
  full.put(0);
  const pending = full.putAsync({ child: new TransactionalRef(1) }).catch(({ code }) => code);
  leaveHeap();
  parentPort.postMessage(await pending);
  await once(parentPort, "message");
}

export function useAfterLeaving({ ref }) {
  const [integers, ring, table] = [new AtomicIntegerArray(1), new SpscArrayQueue(2), new TransactionalTable({ n: 0 })];
  const row = table.row(table.add());
  for (let count = 0; count < 3; count++) atomically(() => ref.set(ref.get() + 1));
  leaveHeap();
  const uses = {
    read: () => ref.get(),
    write: () => atomically(() => ref.set(-1)),
    packed: () => integers.set(0, 1),
    ring: () => ring.offer(1),
    row: () => row.n,
    make: () => new TransactionalRef(0),
    attach: () => attach(workerData.handle),
    stats,
    dispose: () => ref.dispose(),
    emptyTransaction: () => atomically(() => 1),
    leaveAgain: leaveHeap,
  };
  return Object.fromEntries(Object.entries(uses).map(([name, use]) => [name, outcome(use)]));
}

export async function leaveWhileWaiting({ outer }) {
  const queue = new TransactionalQueue(1);
  let hasWatched;
  const watched = new Promise((resolve) => (hasWatched = resolve));
  const waits = [
    queue.takeAsync(),
    queue.takeAsync({ timeout: 1e9 }),
    new CountDown(1).waitAsync(),
    atomicallyAsync(() => scoped(() => check(outer.get().get()))),
    new Promise((_, onError) => watch(() => queue.size, hasWatched, { onError })),
  ];
  await watched;
  leaveHeap();
  return (await Promise.allSettled(waits)).map(({ reason }) => reason?.code);
}

const PLACES = {
  body: (ref) => atomically(() => (ref.set("written"), leaveHeap())),
  hook: (ref) => atomically(() => (ref.set("written"), afterCommit(leaveHeap), ref.dispose())),
  scope: (ref) => scoped(() => (ref.set("written"), new TransactionalRef(0), leaveHeap())),
  getter: (ref) =>
    ref.atomicSet({
      get late() {
        return leaveHeap();
      },
    }),
  updater: () => new AtomicReference("a").updateAndGet(() => (leaveHeap(), "b")),
};

export const leaveFrom = ({ ref, place }) => outcome(() => PLACES[place](ref));

/** Its child goes on using the heap after this thread has left it, and then ends. */
export async function leaveBeforeChild({ ref }) {
  const gate = new Int32Array(new SharedArrayBuffer(4)).fill(1);
  const child = new Worker(new URL("../worker.js", import.meta.url), {
    workerData: { job: "leaving.writeWhenTold", handle: share({ ref }), gate },
  });
  await once(child, "message");
  leaveHeap();
  child.postMessage("write");
  await once(child, "exit");
}

export async function writeWhenTold({ ref }) {
  const own = new TransactionalRef("from the child");
  parentPort.postMessage("attached");
  await once(parentPort, "message");
  ref.set(own.get());
}
