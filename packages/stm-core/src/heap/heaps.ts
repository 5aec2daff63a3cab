// The heaps that this thread has joined, and the one its new objects go in.

import { LAYOUT_VERSION } from "../../kernel/abi.js";
import { checkInteger, checkOptions } from "../checks.js";
import { StmError, alreadyConfigured, heapLeft } from "../errors.js";
import { claimThread, workerThreads } from "../platform.js";
import { Heap, WASM_PAGE_BYTES, createMemory, heapIdOf } from "./Heap.js";
import { onWorkerDeath } from "./lineage.js";

const MEBIBYTE = 2 ** 20;
const MIN_HEAP_BYTES = MEBIBYTE / 4;
/** Keeps every address a positive 32-bit integer. */
const MAX_HEAP_BYTES = 2048 * MEBIBYTE;
const INHERITED_KEY = `worker-stm.heap.${LAYOUT_VERSION}`;

/** What a thread leaves for the workers that it starts. */
interface Bequest {
  memory: WebAssembly.Memory;
  threadId: number;
}

const joined = new Map<number, Heap>();
let home: Heap | undefined;
let hasLeft = false;
let plannedBytes = (workerThreads ? 1024 : 256) * MEBIBYTE;

onWorkerDeath((thread) => {
  try {
    // A thread that only starts others has not yet joined the heap that it passed on to them.
    existingHome();
  } catch (error) {
    if (!(error instanceof StmError)) throw error;
  }
  for (const heap of joined.values()) heap.kernel.reap(thread);
});

/** @internal Joins the heap. A thread's first becomes its own, ahead of any that it could inherit. */
export function heapOf(memory: WebAssembly.Memory): Heap {
  claimThread();
  if (hasLeft) throw heapLeft();
  const heap = joined.get(heapIdOf(memory)) ?? new Heap(memory, joined.size + 1);
  joined.set(heap.id, heap);
  if (home === undefined) {
    home = heap;
    workerThreads?.setEnvironmentData(INHERITED_KEY, { memory, threadId: workerThreads.threadId } satisfies Bequest);
  }
  return heap;
}

/** The thread's own heap if it has one, or has inherited one from the thread that started it. */
function existingHome(): Heap | undefined {
  if (home !== undefined) return home;
  if (hasLeft) throw heapLeft();
  const inherited = workerThreads?.getEnvironmentData(INHERITED_KEY) as Bequest | undefined;
  // One from this very thread is another realm's. Jest's test files are such, and each should start afresh.
  return inherited && inherited.threadId !== workerThreads?.threadId ? heapOf(inherited.memory) : undefined;
}

/** @internal */
export function homeHeap(): Heap {
  return existingHome() ?? heapOf(createMemory(plannedBytes));
}

/** @internal Leaves every heap for good. The thread's holds must have ended. */
export function leaveAllHeaps(): void {
  hasLeft = true;
  home = undefined;
  for (const [id, heap] of joined) {
    heap.leave();
    joined.delete(id);
  }
}

/** Settings for {@link configure}. */
export interface Configuration {
  /** Room for cells and values: 256 KiB to 2 GiB, rounded up to 64 KiB. */
  heapBytes?: number;
}

/** Sets the heap's size, before first use. Afterwards only the size it already has is accepted. */
export function configure(configuration: Configuration): void {
  checkOptions(configuration, ["heapBytes"]);
  const { heapBytes } = configuration;
  if (heapBytes === undefined) return;
  checkInteger("heapBytes", heapBytes, MIN_HEAP_BYTES, MAX_HEAP_BYTES);
  const rounded = Math.ceil(heapBytes / WASM_PAGE_BYTES) * WASM_PAGE_BYTES;
  const actual = existingHome()?.kernel.heapSize() ?? rounded;
  if (actual !== rounded) throw alreadyConfigured(actual);
  plannedBytes = rounded;
}

/** What {@link stats} reports, over all threads, living or not. */
export interface Stats {
  /** Transactions committed, and single writes made outside one. */
  commits: number;
  /** Attempts that were rerun because of another commit. */
  conflicts: number;
  heapBytes: number;
  /** The size of all live blocks, the threads' own records and logs among them. */
  heapBytesUsed: number;
}

/** Counters for this thread's heap. It does not create one, so `configure` may follow. */
export function stats(): Stats {
  const kernel = existingHome()?.kernel;
  return {
    commits: kernel?.totalCommits() ?? 0,
    conflicts: kernel?.totalConflicts() ?? 0,
    heapBytes: kernel?.heapSize() ?? plannedBytes,
    heapBytesUsed: kernel?.bytesUsed() ?? 0,
  };
}
