import { threadId, workerData } from "node:worker_threads";
import { atomically, attach } from "worker-stm";
import type { Job, Pipeline } from "./pipeline.js";

const { jobs, claimed, results } = attach<Pipeline>(workerData);

/** Sleeps until there is a job, and takes it and records it as its own in one step. Gives nothing at the end. */
const claim = (): Job | undefined =>
  atomically(() => {
    if (jobs.closed && jobs.size === 0) return undefined;
    const job = jobs.take();
    claimed.set(threadId, job);
    return job;
  });

function isPrime(number: number): boolean {
  for (let divisor = 2; divisor * divisor <= number; divisor++) if (number % divisor === 0) return false;
  return number > 1;
}

for (let job = claim(); job; job = claim()) {
  let primes = 0;
  for (let number = job.from; number < job.to; number++) if (isPrime(number)) primes++;
  atomically(() => {
    results.put(primes);
    claimed.delete(threadId);
  });
}
