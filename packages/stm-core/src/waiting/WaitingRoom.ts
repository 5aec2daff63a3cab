import type { Heap } from "../heap/Heap.js";
import { nextTurn } from "../platform.js";
import { type CellRange, RECHECK_MILLISECONDS } from "./ReadSet.js";
import { FEW_CELLS, type Waiter, WaiterGroup } from "./WaiterGroup.js";
import { WaiterIndex } from "./WaiterIndex.js";

const POLL_MILLISECONDS = 4;
const POLLS_PER_RECHECK = Math.floor(RECHECK_MILLISECONDS / POLL_MILLISECONDS);

/**
 * This thread's waiters on one heap. `Atomics.waitAsync` cannot be cancelled, so they share a
 * single call. It does not keep Node alive either, which the timer does.
 */
export class WaitingRoom {
  /** The latest, which are the likeliest to be woken. They are too few ever to rest. */
  readonly #newest = new WaiterGroup();
  /** The others, by the magnitude of their read sets, so that a small busy one keeps no large idle one from resting. */
  readonly #bySize = new Map<number, WaiterGroup>();
  readonly #index = new WaiterIndex();
  #count = 0;
  #timer: ReturnType<typeof setInterval> | undefined;
  #listening = false;
  /** The channel's counter, from before the groups were last alerted. */
  #wakeUps = 0;

  constructor(private readonly heap: Heap) {}

  add(waiter: Waiter): void {
    if (this.#count === 0) this.#wakeUps = Atomics.load(this.heap.channel, 0);
    if (!waiter.readSet.watch()) return waiter.wake();
    this.#count++;
    this.#index.add(waiter);
    (waiter.readSet.size > FEW_CELLS ? this.#groupFor(waiter) : this.#newest).add(waiter);
    for (const oldest of this.#newest.waiters) {
      if (this.#newest.cellCount <= FEW_CELLS) break;
      this.#groupFor(oldest).add(oldest);
    }
    this.#timer ??= this.#startTimer();
    this.#listen();
  }

  remove(waiter: Waiter): void {
    if (waiter.group === undefined) return;
    waiter.group.remove(waiter);
    this.#index.remove(waiter);
    if (--this.#count > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  waitersOn(cells: CellRange): Iterable<Waiter> {
    return this.#count === 0 ? [] : this.#index.on(cells);
  }

  wakeAll(): void {
    const groups = [this.#newest, ...this.#bySize.values()];
    for (const waiter of groups.flatMap((group) => [...group.waiters])) waiter.wake();
  }

  #groupFor({ readSet }: Waiter): WaiterGroup {
    const magnitude = Math.floor(Math.log2(readSet.size) / 3);
    const group = this.#bySize.get(magnitude) ?? new WaiterGroup();
    this.#bySize.set(magnitude, group);
    return group;
  }

  #startTimer(): ReturnType<typeof setInterval> {
    if ("waitAsync" in Atomics) return setInterval(() => this.#recheck(), RECHECK_MILLISECONDS);
    let polls = 0;
    return setInterval(() => (++polls % POLLS_PER_RECHECK === 0 ? this.#recheck() : this.#alert()), POLL_MILLISECONDS);
  }

  #recheck(): void {
    this.#newest.look();
    for (const group of this.#bySize.values()) group.look();
  }

  #alert(): void {
    const wakeUps = Atomics.load(this.heap.channel, 0);
    if (wakeUps === this.#wakeUps) return;
    this.#wakeUps = wakeUps;
    this.#newest.alert();
    for (const group of this.#bySize.values()) group.alert();
  }

  #listen(): void {
    if (this.#listening || this.#count === 0 || !("waitAsync" in Atomics)) return;
    this.#listening = true;
    const wait = Atomics.waitAsync(this.heap.channel, 0, this.#wakeUps);
    void (wait.async ? wait.value : nextTurn()).then(() => {
      this.#listening = false;
      this.#alert();
      this.#listen();
    });
  }
}
