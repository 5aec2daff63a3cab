import { CountDown } from "@worker-stm/atomics";
import { runWorkers } from "./workers.js";

/** Leaves free thread records for `count` workers, so that starting them later does not add to the bytes in use. */
export async function makeThreadRecords(count) {
  const latch = new CountDown(0);
  await runWorkers(count, "atomics.countDownAll", { latches: [latch] });
  latch.dispose();
}
