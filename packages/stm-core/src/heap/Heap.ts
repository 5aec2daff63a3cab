import { HEAP_BYTES_PER_TABLE_BYTE, HEAP_ID, HEAP_LAYOUT_VERSION, LAYOUT_VERSION } from "../../kernel/abi.js";
import { HeapFullError, heapLeft, layoutMismatch, memoryUnavailable, sharingUnavailable } from "../errors.js";
import { newHeapId } from "./heapId.js";
import { type Kernel, compileKernel, instantiateKernel } from "./kernel.js";
import { supervisor, thisThread } from "./lineage.js";

export const WASM_PAGE_BYTES = 65536;

/** Reserves all the memory now. Growing is unsafe while other threads run, and idle pages are free. */
export function createMemory(heapBytes: number): WebAssembly.Memory {
  if (typeof SharedArrayBuffer === "undefined") throw sharingUnavailable();
  compileKernel();
  const pages = Math.ceil((heapBytes + heapBytes / HEAP_BYTES_PER_TABLE_BYTE) / WASM_PAGE_BYTES);
  let memory: WebAssembly.Memory;
  try {
    memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  } catch (cause) {
    throw memoryUnavailable(heapBytes, cause);
  }
  instantiateKernel(memory).format(heapBytes, newHeapId());
  return memory;
}

/** Each structured clone of a memory is a new object, so the heap's identity is kept inside it. */
export function heapIdOf(memory: WebAssembly.Memory): number {
  const header = new DataView(memory.buffer);
  const layout = header.getFloat64(HEAP_LAYOUT_VERSION, true);
  if (layout !== LAYOUT_VERSION) throw layoutMismatch(layout, LAYOUT_VERSION);
  return header.getFloat64(HEAP_ID, true);
}

/** This thread's way into one shared memory. */
export class Heap {
  readonly id: number;
  readonly kernel: Kernel;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The address of this thread's scratch area. */
  readonly scratch: number;
  /** The same, four at a time. */
  readonly quads: Int32Array;
  /** The counter that is bumped when a cell that this thread waits for is written. */
  readonly channel: Int32Array;

  /** `number` counts this thread's heaps from 1. */
  constructor(
    readonly memory: WebAssembly.Memory,
    readonly number: number,
  ) {
    this.id = heapIdOf(memory);
    // V8 keeps an exports object as a hash table. A copy has fixed fields, which the benchmarks need.
    this.kernel = Object.fromEntries(Object.entries(instantiateKernel(memory))) as unknown as Kernel;
    if (!this.kernel.join(thisThread, supervisor)) throw new HeapFullError();
    this.bytes = new Uint8Array(memory.buffer);
    this.view = new DataView(memory.buffer);
    this.scratch = this.kernel.scratchAddress() >>> 0;
    this.quads = new Int32Array(memory.buffer);
    this.channel = new Int32Array(memory.buffer, this.kernel.channelAddress(), 1);
  }

  /** Gives up the thread's record. Work that is still pending may have the kernel, so all its functions then refuse. */
  leave(): void {
    this.kernel.leave();
    const refuse = (): never => {
      throw heapLeft();
    };
    for (const name of Object.keys(this.kernel)) Reflect.set(this.kernel, name, refuse);
  }
}
