// The quickest paths serve only a thread's first heap, which is nearly always its only one. They call its kernel
// through this constant, so that V8 knows each target when it compiles them. The transfer benchmark shows it.

import type { Kernel } from "./kernel.js";

export const FIRST_HEAP = 1;

/** Filled in when the thread joins its first heap. */
export const quick = {} as Pick<Kernel, "read" | "swapNumber" | "commit">;

export function setQuickKernel(kernel: Kernel): void {
  quick.read = kernel.read;
  quick.swapNumber = kernel.swapNumber;
  quick.commit = kernel.commit;
}
