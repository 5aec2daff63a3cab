import { Worker } from "node:worker_threads";
import { TransactionalMap, TransactionalQueue, atomically, atomicallyAsync, check, share } from "worker-stm";
import type { Pipeline } from "./pipeline.js";

const [WORKERS, JOBS, JOB_SIZE, RESULTS_PER_TERMINATION] = [3, 1000, 1000, 100];

const pipeline: Pipeline = {
  // Unbounded, so that there is always room to put a job back.
  jobs: TransactionalQueue.unbounded(),
  claimed: new TransactionalMap(),
  results: new TransactionalQueue(16),
};
const { jobs, claimed, results } = pipeline;
const workers: Worker[] = [];
let [terminated, returned] = [0, 0];

/** Puts back the job that a dead worker had, if it had one. */
const recover = (threadId: number): boolean =>
  atomically(() => {
    const job = claimed.get(threadId);
    if (job !== undefined) jobs.put(job);
    return claimed.delete(threadId);
  });

function hire(): void {
  const worker = new Worker(new URL("./worker.js", import.meta.url), { workerData: share(pipeline) });
  const { threadId } = worker;
  workers.push(worker);
  worker.on("exit", () => {
    if (recover(threadId)) returned++;
    if (!jobs.closed) hire();
  });
}

function terminateAtRandom(): void {
  const [victim] = workers.splice(Math.floor(Math.random() * workers.length), 1);
  if (victim === undefined) return;
  void victim.terminate();
  terminated++;
}

/** An empty queue is not yet the end, as a claimed job may come back. */
const closeWhenDone = (): Promise<void> =>
  atomicallyAsync(() => {
    check(jobs.size === 0 && claimed.size === 0);
    jobs.close();
    results.close();
  });

async function collect(): Promise<void> {
  let [count, primes] = [0, 0];
  for await (const result of results) {
    primes += result;
    if (++count % RESULTS_PER_TERMINATION === 0 && count < JOBS) terminateAtRandom();
  }
  console.log(`${primes} primes below ${JOBS * JOB_SIZE}, from ${count} jobs`);
  console.log(`${terminated} workers terminated, ${returned} jobs put back`);
}

for (let id = 0; id < JOBS; id++) jobs.put({ from: id * JOB_SIZE, to: (id + 1) * JOB_SIZE });
for (let count = 0; count < WORKERS; count++) hire();
await Promise.all([collect(), closeWhenDone()]);
