// Waiting for cells without blocking the event loop.

import type { Heap } from "../heap/Heap.js";
import { schedule } from "../platform.js";
import type { CellRange, ReadSet } from "./ReadSet.js";
import type { Waiter } from "./WaiterGroup.js";
import { WaitingRoom } from "./WaitingRoom.js";

const LONGEST_TIMER = 2 ** 31 - 1;

const rooms = new Map<Heap, WaitingRoom>();

/** How many waits for cells this thread has begun. */
export const waits = { begun: 0 };

/** Calls `wake` once a cell has changed, which may be at once. Returns a way to stop waiting. */
function onChange(readSet: ReadSet, wake: () => void): () => void {
  const room = rooms.get(readSet.heap) ?? new WaitingRoom(readSet.heap);
  rooms.set(readSet.heap, room);
  const waiter: Waiter = {
    readSet,
    number: waits.begun++,
    group: undefined,
    wake() {
      room.remove(waiter);
      wake();
    },
  };
  room.add(waiter);
  return () => room.remove(waiter);
}

/**
 * Lets those who wait on an object find out that this thread's hold on it has ended. A wait that began before the
 * hold was taken cannot have used it. If those were woken, two bodies that use `scoped` would wake each other for ever.
 */
export function wakeWaitersOn(hold: CellRange & { readonly waitsBefore: number }): void {
  if (hold.waitsBefore === waits.begun) return;
  for (const waiter of rooms.get(hold.heap)?.waitersOn(hold) ?? []) {
    if (waiter.number >= hold.waitsBefore) waiter.wake();
  }
}

/** For a thread that is leaving, and can look at no cell again. */
export function wakeAllWaiters(): void {
  for (const room of rooms.values()) room.wakeAll();
}

/**
 * Calls `resume`, never at once, when a cell changes, the deadline passes or the signal aborts, and leaves nothing
 * behind. Returns a way to call that off.
 */
export function afterWait(
  readSet: ReadSet | null,
  deadline: number,
  signal: AbortSignal | undefined,
  resume: () => void,
): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let leaveRoom: (() => void) | undefined;
  let isWoken = false;
  let isOver = false;

  function stop(): void {
    isOver = true;
    signal?.removeEventListener("abort", abort);
    clearTimeout(timer);
    leaveRoom?.();
  }
  function end(): void {
    if (isOver) return;
    stop();
    resume();
  }
  function abort(): void {
    void Promise.resolve().then(end);
  }
  function wake(): void {
    // Cells that never stop changing must not starve the event loop.
    if (!isWoken) schedule(end);
    isWoken = true;
  }
  function checkDeadline(): void {
    const left = deadline - performance.now();
    if (left <= 0) wake();
    else timer = setTimeout(checkDeadline, Math.min(Math.ceil(left), LONGEST_TIMER));
  }

  if (deadline < Infinity) checkDeadline();
  if (readSet !== null) leaveRoom = onChange(readSet, wake);
  if (signal?.aborted) abort();
  else signal?.addEventListener("abort", abort);
  return stop;
}

/** The same as a promise. */
export function waitAsync(readSet: ReadSet | null, deadline: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => void afterWait(readSet, deadline, signal, resolve));
}
