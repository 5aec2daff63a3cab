import { TransactionalSortedMap } from "worker-stm";
import { contenderFor } from "../tasks/sorted.js";

/** Each call is a transaction of its own. */
export const sorted = contenderFor({
  create: () => new TransactionalSortedMap<number, number>(),
  range: (map, gte, lt) => map.range({ gte, lt }),
});
