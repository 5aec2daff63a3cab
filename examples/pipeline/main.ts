import { Worker } from "node:worker_threads";
import { TransactionalQueue, TransactionalRef, atomicallyAsync, check, share } from "worker-stm";
import type { Pipeline } from "./pipeline.js";

const [WORKERS, JOBS, JOB_SIZE] = [3, 1000, 1000];

const pipeline: Pipeline = {
  urgent: new TransactionalQueue(4),
  routine: new TransactionalQueue(16),
  results: new TransactionalQueue(64),
  closed: new TransactionalRef(false),
  working: new TransactionalRef(WORKERS),
};
const { urgent, routine, results, closed, working } = pipeline;
for (let count = 0; count < WORKERS; count++) {
  new Worker(new URL("./worker.js", import.meta.url), { workerData: share(pipeline) });
}

/** The queues are bounded, so this waits whenever the workers fall behind. */
async function produce(): Promise<void> {
  for (let id = 0; id < JOBS; id++) {
    await (id % 10 === 0 ? urgent : routine).putAsync({ from: id * JOB_SIZE, to: (id + 1) * JOB_SIZE });
  }
  closed.set(true);
}

/** Waits for eight results, or for whatever is left once the workers have finished. */
const nextBatch = (): Promise<number[]> =>
  atomicallyAsync(() => {
    const batch = results.drain(32);
    check(batch.length >= 8 || working.get() === 0);
    return batch;
  });

async function collect(): Promise<void> {
  let [jobs, batches, primes] = [0, 0, 0];
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    batches++;
    jobs += batch.length;
    for (const count of batch) primes += count;
  }
  console.log(`${primes} primes below ${JOBS * JOB_SIZE}, from ${jobs} jobs in ${batches} batches`);
}

await Promise.all([produce(), collect()]);
