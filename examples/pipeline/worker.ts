import { workerData } from "node:worker_threads";
import { attach, check, orElse } from "worker-stm";
import type { Job, Pipeline } from "./pipeline.js";

const { urgent, routine, results, closed, working } = attach<Pipeline>(workerData);

/** Sleeps until there is a job, urgent ones first. Gives nothing once both queues are empty for good. */
const nextJob = (): Job | void =>
  orElse(
    () => urgent.take(),
    () => routine.take(),
    () => check(closed.get()),
  );

function isPrime(number: number): boolean {
  for (let divisor = 2; divisor * divisor <= number; divisor++) if (number % divisor === 0) return false;
  return number > 1;
}

for (let job = nextJob(); job; job = nextJob()) {
  let primes = 0;
  for (let number = job.from; number < job.to; number++) if (isPrime(number)) primes++;
  results.put(primes);
}
working.update((count) => count - 1);
