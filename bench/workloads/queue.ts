import { type Handle, TransactionalQueue, attach, share } from "worker-stm";
import type { Contender } from "../harness/contract.js";
import { type Job, Jobs, checkDelivery } from "../tasks/queue.js";

const CAPACITY = 1024;

/** One `put` and one `take` for each record. */
export const queue: Contender<Handle<TransactionalQueue<Job>>, undefined, number> = {
  pipeline: true,
  prepare: () => ({ shared: share(new TransactionalQueue<Job>(CAPACITY)), check: checkDelivery }),
  join(handle, { index }) {
    const queue = attach(handle);
    const jobs = new Jobs();
    const produce = (count: number): void => {
      for (let done = 0; done < count; done++) queue.put(jobs.make());
    };
    const consume = (count: number): void => {
      for (let done = 0; done < count; done++) jobs.accept(queue.take());
    };
    return { run: index === 0 ? produce : consume, result: () => jobs.count };
  },
};
