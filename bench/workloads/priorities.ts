import { type Handle, TransactionalPriorityQueue, attach, share } from "worker-stm";
import type { Contender } from "../harness/contract.js";
import { type Tally, checkOrder, simulation } from "../tasks/priorities.js";

/** One `poll` and one `put`, each a transaction of its own. */
export const priorities: Contender<Handle<TransactionalPriorityQueue<number>>, undefined, Tally> = {
  prepare: () => ({ shared: share(new TransactionalPriorityQueue<number>()), check: checkOrder }),
  join: (handle) => simulation(attach(handle)),
};
