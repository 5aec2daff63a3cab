import { isNode, workerThreads } from "../platform.js";

/** In the thread's environment data, which all of its realms share. */
const LAST_KEY = "worker-stm.lastHeap";
const HEAPS_PER_THREAD = 2 ** 20;

/** Node never reuses a thread's id, and loading its `crypto` would add milliseconds to start-up. */
function countedId(threads: NonNullable<typeof workerThreads>): number {
  const count = (((threads.getEnvironmentData(LAST_KEY) as number | undefined) ?? 0) + 1) % HEAPS_PER_THREAD;
  threads.setEnvironmentData(LAST_KEY, count);
  return threads.threadId * HEAPS_PER_THREAD + count;
}

/** The time is mixed in because Deno's `--seed` makes `crypto` repeat too. */
function randomId(): number {
  const [high, low] = crypto.getRandomValues(new Uint32Array(2));
  const microseconds = (performance.timeOrigin + performance.now()) * 1000;
  return (high >>> 12) * 2 ** 32 + ((low ^ microseconds) >>> 0);
}

/** A positive integer that no other heap in the process has. `Math.random` will not do: tests stub it and seed it. */
export function newHeapId(): number {
  return 1 + (isNode && workerThreads ? countedId(workerThreads) : randomId());
}
