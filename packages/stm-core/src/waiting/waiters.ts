// Waiting for cells without blocking the event loop.

import { CELL_BYTES } from "../../kernel/abi.js";
import type { Heap } from "../heap/Heap.js";
import { nextTurn } from "../platform.js";
import { type CellRange, RECHECK_MILLISECONDS, type ReadSet } from "./ReadSet.js";

const POLL_MILLISECONDS = 4;

interface Waiter {
  readonly readSet: ReadSet;
  wake(): void;
}

/**
 * This thread's waiters on one heap. `Atomics.waitAsync` cannot be cancelled, so they share a
 * single call. It does not keep Node alive either, which the timer does.
 */
class WaitingRoom {
  readonly waiters = new Set<Waiter>();
  #timer: ReturnType<typeof setInterval> | undefined;
  #listening = false;

  constructor(private readonly heap: Heap) {}

  add(waiter: Waiter): void {
    this.waiters.add(waiter);
    const interval = "waitAsync" in Atomics ? RECHECK_MILLISECONDS : POLL_MILLISECONDS;
    this.#timer ??= setInterval(() => this.#check(this.waiters), interval);
    this.#check([waiter]);
  }

  remove(waiter: Waiter): void {
    this.waiters.delete(waiter);
    if (this.waiters.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  #check(waiters: Iterable<Waiter>): void {
    const wakeUps = Atomics.load(this.heap.channel, 0);
    for (const waiter of waiters) {
      if (!waiter.readSet.watch()) waiter.wake();
    }
    if (this.#listening || this.waiters.size === 0 || !("waitAsync" in Atomics)) return;
    this.#listening = true;
    const wait = Atomics.waitAsync(this.heap.channel, 0, wakeUps);
    void (wait.async ? wait.value : nextTurn()).then(() => {
      this.#listening = false;
      this.#check(this.waiters);
    });
  }
}

const rooms = new Map<Heap, WaitingRoom>();

/** Calls `wake` once a cell has changed, which may be at once. Returns a way to stop waiting. */
function onChange(readSet: ReadSet, wake: () => void): () => void {
  const room = rooms.get(readSet.heap) ?? new WaitingRoom(readSet.heap);
  rooms.set(readSet.heap, room);
  const waiter: Waiter = {
    readSet,
    wake() {
      room.remove(waiter);
      wake();
    },
  };
  room.add(waiter);
  return () => room.remove(waiter);
}

/** Lets those who wait on an object that this thread has disposed find that out. */
export function wakeWaitersOn(cells: CellRange): void {
  for (const waiter of rooms.get(cells.heap)?.waiters ?? []) {
    if (waiter.readSet.overlaps({ ...cells, start: cells.start - CELL_BYTES, limit: cells.limit })) waiter.wake();
  }
}

const LONGEST_TIMER = 2 ** 31 - 1;

/** Resolves when a cell changes, the deadline passes or the signal aborts, and leaves nothing behind. */
export async function waitAsync(readSet: ReadSet | null, deadline: number, signal?: AbortSignal): Promise<void> {
  let wake!: () => void;
  const woken = new Promise<void>((resolve) => (wake = resolve));
  let timer: ReturnType<typeof setTimeout> | undefined;
  const checkDeadline = (): void => {
    const left = deadline - performance.now();
    if (left <= 0) wake();
    else if (left < Infinity) timer = setTimeout(checkDeadline, Math.min(Math.ceil(left), LONGEST_TIMER));
  };
  checkDeadline();
  const stopWaiting = readSet && onChange(readSet, wake);
  signal?.addEventListener("abort", wake);
  if (!signal?.aborted) await woken;
  signal?.removeEventListener("abort", wake);
  clearTimeout(timer);
  stopWaiting?.();
  // Cells that never stop changing must not starve the event loop.
  if (!signal?.aborted) await nextTurn();
}
