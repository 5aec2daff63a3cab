import type { TransactionalQueue, TransactionalRef } from "worker-stm";

/** Count the primes in `from..to`. */
export interface Job {
  from: number;
  to: number;
}

export interface Pipeline {
  urgent: TransactionalQueue<Job>;
  routine: TransactionalQueue<Job>;
  results: TransactionalQueue<number>;
  /** True once no more jobs will be added. */
  closed: TransactionalRef<boolean>;
  /** Workers that have not finished yet. */
  working: TransactionalRef<number>;
}
