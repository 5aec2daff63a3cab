import { workerData } from "piscina";
import { atomically, attach } from "worker-stm";
import { type Hall, PARTY_SIZE, ROW_LENGTH, type Request } from "./hall.js";

const { seats, stuck } = attach<Hall>(workerData);

/** Seats a party side by side, and gives its first seat, or nothing if no row has room. */
export default function book({ party, hangs }: Request): number | undefined {
  return atomically(() => {
    for (let first = 0; first < seats.length; first++) {
      if ((first % ROW_LENGTH) + PARTY_SIZE > ROW_LENGTH) continue;
      const wanted = Array.from({ length: PARTY_SIZE }, (_, offset) => first + offset);
      if (wanted.some((seat) => seats.get(seat) !== null)) continue;
      for (const seat of wanted) {
        seats.set(seat, party);
        // `atomicSet` acts at once, so the main thread sees it though the transaction never ends.
        if (hangs) for (stuck.atomicSet(party, true); ;);
      }
      return first;
    }
  });
}
