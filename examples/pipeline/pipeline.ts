import type { TransactionalMap, TransactionalQueue } from "worker-stm";

/** Count the primes from `from` up to, but not including, `to`. */
export interface Job {
  from: number;
  to: number;
}

/** At every instant a job is in exactly one of these, so no worker's death can lose or repeat it. */
export interface Pipeline {
  jobs: TransactionalQueue<Job>;
  /** By the thread id of the worker that took it. */
  claimed: TransactionalMap<number, Job>;
  results: TransactionalQueue<number>;
}
