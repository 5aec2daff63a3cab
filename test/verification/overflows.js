// V8 checks the stack as a function is entered. This makes the library use a kernel that can be told to throw
// there, which reaches every such point and not only those that need more stack than any before them.

import { compileKernel } from "../../scripts/build-kernel.js";
import { assemble } from "./instrument.js";
import { CORE } from "./layout.js";

let entriesLeft = -1;

function enter() {
  if (entriesLeft-- === 0) throw new RangeError("Maximum call stack size exceeded");
}

/** Call it before the first shared object is made. */
export async function installOverflowingKernel() {
  const { text } = await compileKernel(CORE);
  const hooked = text
    .replaceAll(/^ \(func .*\n( {2}\(local \$.*\n)*/gm, "$&(call $enter)")
    .replace(" (import ", () => '(import "stack" "enter" (func $enter)) (import ');
  const module = assemble(hooked);
  WebAssembly.Instance = class extends WebAssembly.Instance {
    constructor(_, imports) {
      super(module, { ...imports, stack: { enter } });
    }
  };
}

/** Runs `action` with an overflow after that many entries. Says whether it got that far, and whether it threw. */
export function overflowing(entries, action) {
  entriesLeft = entries;
  try {
    action();
    return { reached: entriesLeft < 0, threw: false };
  } catch (error) {
    if (!(error instanceof RangeError) || entriesLeft >= 0) throw error;
    return { reached: true, threw: true };
  } finally {
    entriesLeft = -1;
  }
}
