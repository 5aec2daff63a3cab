import { atomically } from "@worker-stm/core";
import { pause } from "../helpers.js";

/** Outlasts each of its leases, as a dead holder does, and so comes to ask for the longest term every time. */
export function outlastLeases({ clock }) {
  atomically(() => {
    const ticks = clock.get();
    while (clock.atomicGet() === ticks) pause(1);
    clock.set(ticks + 1);
  });
}
