import { atomically } from "@worker-stm/core";
import { sharedInts } from "../workers.js";

/** Outlasts each of its leases, as a dead holder does, and so comes to ask for the longest term every time. */
export function outlastLeases({ clock }) {
  const idle = sharedInts(1);
  atomically(() => {
    const ticks = clock.get();
    while (clock.atomicGet() === ticks) Atomics.wait(idle, 0, 0, 1);
    clock.set(ticks + 1);
  });
}
