// What a transaction does between attempts that lose: back off, give way, read a snapshot or take priority.

import { TimeoutError } from "../errors.js";
import type { Heap } from "../heap/Heap.js";
import type { Kernel } from "../heap/kernel.js";
import { canBlock, sleep } from "../platform.js";
import { attempt } from "./attempt.js";
import type { Progress } from "./run.js";

/** Milliseconds that the caller should let pass, by blocking or by a timer. */
export type Pauses = Generator<number, void, void>;

const LOSSES_BEFORE_PRIORITY = 8;
/** Or two losses, if they took this long. */
const MILLISECONDS_BEFORE_PRIORITY = 1;
/** A reader that had come this far takes a snapshot at its first loss. Any other does in place of priority. */
const CELLS_BEFORE_SNAPSHOT = 64;
/** After an attempt that wrote, or a snapshot that lost all the same, as one can on a full heap. */
const LOSSES_BETWEEN_SNAPSHOTS = 8;
/** A lease lasts 8 ms, and twice as long each time that is not enough, up to 512 ms. */
const FIRST_TERM_LOG2 = 3;
const LONGEST_TERM_LOG2 = 9;
/** The term for deferred updates alone. */
const BRIEF_TERM_LOG2 = 1;
const SHORTEST_PAUSE = 0.02;
const LONGEST_PAUSE = 1;

/** Losses this close together mean that the thread spends much of its time losing. */
const CROWDED_MILLISECONDS = 0.1;
const LOSSES_BEFORE_STEPPING_ASIDE = 3;
const STEP_ASIDE_MILLISECONDS = 0.5;

/** How many losses in a row came close together, across transactions, and when the last was dealt with. */
let crowding = 0;
let lastLoss = 0;
/** A thread goes without priority for as long as it had it, so that others get half the time. */
let restUntil = 0;
/** The lease last met in each heap. Its term runs across calls, however short their timeouts. */
const leasesMet = new Map<Kernel, { lease: number; expiry: number }>();

export function checkDeadline(deadline: number): void {
  if (deadline < Infinity && performance.now() >= deadline) throw new TimeoutError();
}

/** Spins for a random time that doubles with each loss, so that rivals fall out of step. */
export function backOff(heap: Heap, losses: number): void {
  for (let spins = Math.random() * (16 << Math.min(losses, 7)); spins > 0; spins--) Atomics.load(heap.channel, 0);
}

/** The milliseconds that one write will still wait for leases, so that a queue of holders cannot add up. */
class Patience {
  left = 2 ** LONGEST_TERM_LOG2;

  renew(): void {
    this.left = 2 ** LONGEST_TERM_LOG2;
  }
}

/**
 * Waits until another thread's lease is returned, or ends it after its term. Each waiter times the
 * term for itself, so threads need no common clock.
 */
export function* giveWay({ kernel }: Heap, mayPause: boolean, deadline: number, patience: Patience): Pauses {
  const lease = kernel.foreignLease();
  if (lease === 0) return;
  let met = leasesMet.get(kernel);
  if (met?.lease !== lease) {
    leasesMet.set(kernel, (met = { lease, expiry: performance.now() + kernel.leaseMilliseconds(lease) }));
  }
  for (let pause = SHORTEST_PAUSE; kernel.foreignLease() === lease; pause = Math.min(pause * 2, LONGEST_PAUSE)) {
    const now = performance.now();
    if (!mayPause || now >= met.expiry || patience.left <= 0) return kernel.revokeLease(lease);
    checkDeadline(deadline);
    yield pause;
    patience.left -= performance.now() - now;
  }
}

/** That of the `atomic*` write under way, which renews it when it succeeds. */
export const singlePatience = new Patience();

export function giveWayBlocking(heap: Heap): void {
  for (const pause of giveWay(heap, canBlock(), Infinity, singlePatience)) sleep(pause);
}

/** For deferred updates that keep losing, as a slow thread's can to a quick one's. It lasts until the attempt ends. */
export function takeBriefLease(heap: Heap): void {
  const { kernel } = heap;
  if (kernel.takeLease(BRIEF_TERM_LOG2)) attempt.extra.releases.push({ release: () => kernel.returnLease() });
}

/** Waits in place for such a lease. False for any other, which may last longer than a caller can block. */
export function giveWayBriefly(heap: Heap): boolean {
  const lease = heap.kernel.foreignLease();
  if (lease !== 0 && heap.kernel.leaseMilliseconds(lease) !== 2 ** BRIEF_TERM_LOG2) return false;
  const patience = new Patience();
  patience.left = 2 ** BRIEF_TERM_LOG2;
  for (const pause of giveWay(heap, canBlock(), Infinity, patience)) sleep(pause);
  return true;
}

/** Makes the next attempt return the lease, however it ends. */
function returnAfterAttempt({ kernel }: Heap): void {
  const takenAt = performance.now();
  attempt.extra.releases.push({
    release() {
      kernel.returnLease();
      const now = performance.now();
      restUntil = now + Math.min(now - takenAt, 2 ** LONGEST_TERM_LOG2);
    },
  });
}

/**
 * On a few hot cells, one thread alone commits more than several do together. So a thread that loses again
 * and again leaves them to the others for a moment, as it would if it slept on a lock.
 */
function* stepAsideIfCrowded(): Pauses {
  crowding = performance.now() - lastLoss < CROWDED_MILLISECONDS ? crowding + 1 : 0;
  if (crowding >= LOSSES_BEFORE_STEPPING_ASIDE) yield Math.random() * STEP_ASIDE_MILLISECONDS;
  lastLoss = performance.now();
}

/** One transaction's run of lost attempts. */
export class LosingStreak {
  readonly patience = new Patience();
  #losses = 0;
  #lossesAtNextSnapshot = 0;
  #termLog2 = FIRST_TERM_LOG2;
  readonly #since = performance.now();

  constructor(private readonly mayPause: boolean) {}

  get #needsHelp(): boolean {
    const isSlow = this.#losses > 1 && performance.now() - this.#since > MILLISECONDS_BEFORE_PRIORITY;
    return isSlow || this.#losses >= LOSSES_BEFORE_PRIORITY;
  }

  /** True if the next attempt should read a snapshot. Otherwise `recover` comes first. */
  countLoss({ cells, writes }: Progress): boolean {
    this.#losses++;
    if (writes) this.#lossesAtNextSnapshot = this.#losses + LOSSES_BETWEEN_SNAPSHOTS;
    if (this.#losses < this.#lossesAtNextSnapshot || (cells < CELLS_BEFORE_SNAPSHOT && !this.#needsHelp)) return false;
    this.#lossesAtNextSnapshot = this.#losses + LOSSES_BETWEEN_SNAPSHOTS;
    return true;
  }

  /** When it ends, the next attempt must start at once: it may have priority. */
  *recover(heap: Heap, deadline: number): Pauses {
    if (!this.#needsHelp) {
      if (this.mayPause) yield* stepAsideIfCrowded();
      return backOff(heap, this.#losses);
    }

    const rest = Math.min(restUntil, deadline) - performance.now();
    if (rest > 0 && this.mayPause) yield rest;
    checkDeadline(deadline);
    // Also clears a lease of this thread's own that a stack overflow left behind.
    heap.kernel.returnLease();
    while (!heap.kernel.takeLease(this.#termLog2)) yield* giveWay(heap, this.mayPause, deadline, this.patience);
    // One that needs the longest term waits for whole terms, or long transactions would cut each other short for ever.
    if (this.#termLog2 === LONGEST_TERM_LOG2) this.patience.left = Infinity;
    returnAfterAttempt(heap);
    this.#termLog2 = Math.min(this.#termLog2 + 1, LONGEST_TERM_LOG2);
  }
}
