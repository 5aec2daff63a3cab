import { insideTransaction } from "../errors.js";
import { leaveAllHeaps } from "../heap/heaps.js";
import { Holding } from "../scope/Holding.js";
import { attempt } from "../transaction/attempt.js";
import { wakeAllWaiters } from "../waiting/waiters.js";
import { forgetCounts } from "./counts.js";

/**
 * Ends every hold of this thread, and gives its record to the next thread that joins. A worker calls it last, where
 * its end would free nothing, as in a browser. From then on, making, attaching or using an object in this thread
 * throws a `DisposedError`, which also ends its pending waits and watches.
 */
export function leaveHeap(): void {
  if (attempt.running) throw insideTransaction("leaveHeap");
  attempt.forgetHeap();
  // The kernel drops the counts with the record, those that no hold owns among them.
  forgetCounts();
  for (const holding of Holding.since(0)) holding.drop();
  wakeAllWaiters();
  leaveAllHeaps();
}
