import { CELL_BYTES } from "../../kernel/abi.js";
import type { CellRange } from "./ReadSet.js";
import type { Waiter } from "./WaiterGroup.js";

const ZONE_BYTES = 512;

const zoneOf = (cell: number): number => Math.floor(cell / ZONE_BYTES);

/** Waiters by the addresses that they read. Most waits end before anyone asks, so each is filed only then. */
export class WaiterIndex {
  readonly #unfiled = new Set<Waiter>();
  readonly #byZone = new Map<number, Set<Waiter>>();

  add(waiter: Waiter): void {
    this.#unfiled.add(waiter);
  }

  remove(waiter: Waiter): void {
    if (this.#unfiled.delete(waiter)) return;
    for (const cell of waiter.readSet.cells()) {
      const waiters = this.#byZone.get(zoneOf(cell));
      if (waiters?.delete(waiter) && waiters.size === 0) this.#byZone.delete(zoneOf(cell));
    }
  }

  /** Those that read a cell of the object. The hidden one before its first stands for its parts. */
  on({ start: first, limit }: CellRange): Set<Waiter> {
    const start = first - CELL_BYTES;
    this.#file();
    const found = new Set<Waiter>();
    for (const zone of this.#zonesToTry(zoneOf(start), zoneOf(limit))) {
      const waiters = this.#byZone.get(zone);
      if (waiters === undefined) continue;
      const [from, to] = [Math.max(start, zone * ZONE_BYTES), Math.min(limit, (zone + 1) * ZONE_BYTES)];
      for (const waiter of waiters) if (waiter.readSet.overlaps(from, to)) found.add(waiter);
    }
    return found;
  }

  /** Those of the range or those that have waiters, whichever are fewer. */
  #zonesToTry(first: number, last: number): Iterable<number> {
    if (last - first >= this.#byZone.size) return this.#byZone.keys();
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  }

  #file(): void {
    for (const waiter of this.#unfiled) {
      for (const cell of waiter.readSet.cells()) {
        const waiters = this.#byZone.get(zoneOf(cell));
        if (waiters === undefined) this.#byZone.set(zoneOf(cell), new Set([waiter]));
        else waiters.add(waiter);
      }
      this.#unfiled.delete(waiter);
    }
  }
}
