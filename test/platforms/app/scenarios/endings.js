// What becomes of a worker's memory. These need workers of their own, which a pool's tasks are not.

import { TransactionalRef, share, stats } from "worker-stm";

const HOARD_BYTES = 2 ** 20;
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Replaces a worker five times. Each holds a large object when it calls `leaveHeap`. */
export async function leaving(start) {
  const handle = share({ visits: new TransactionalRef(0) });
  const [reports, growth] = [[], []];
  let first;
  for (let round = 0; round < 6; round++) {
    const worker = start({ job: "hoardAndLeave", handle, bytes: HOARD_BYTES });
    reports.push(await worker.result);
    first ??= stats().heapBytesUsed;
    growth.push(stats().heapBytesUsed - first);
    worker.terminate();
  }
  return { reports, mostGrowth: Math.max(...growth) };
}

/**
 * Terminates a worker whose child also holds a large object, and gives how many of the two came back. A sibling
 * that was started meanwhile must keep its own. `expected` only says how long to wait.
 */
export async function reaping(start, expected) {
  const hoarder = async (job) => {
    const objects = { hoards: new TransactionalRef(0), done: new TransactionalRef(false) };
    const worker = start({ job, handle: share(objects), bytes: HOARD_BYTES });
    await Promise.race([objects.hoards.waitUntilAsync((count) => count === (job === "hoard" ? 1 : 2)), worker.result]);
    return { ...worker, ...objects };
  };
  const victim = await hoarder("hoardWithChild");
  const sibling = await hoarder("hoard");
  const before = stats().heapBytesUsed;
  const freed = () => Math.round((before - stats().heapBytesUsed) / HOARD_BYTES);

  victim.terminate();
  for (const deadline = performance.now() + 60_000; freed() < expected && performance.now() < deadline;)
    await pause(10);
  await pause(500);
  const hoardsFreed = freed();
  victim.done.set(true);
  sibling.done.set(true);
  return { hoardsFreed, siblingKept: (await sibling.result) === HOARD_BYTES };
}
