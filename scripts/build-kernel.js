import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const INLINE_SIZE = 40;
const FLAGS = [
  ["-O3", "--noAssert", "--runtime", "stub", "--use", "abort=", "--enable", "threads"],
  ["--importMemory", "--noExportMemory", "--sharedMemory", "--initialMemory", "1", "--maximumMemory", "65536"],
  // The kernel is 32-bit by design, so addresses and u32 mix freely.
  ["--disableWarning", "201"],
].flat();

/**
 * Compiles the kernel and embeds it in a module, so that bundlers have no file to find.
 * @param {string} core The folder of the core package.
 * @returns {Promise<void>}
 */
export async function buildKernel(core) {
  // Node 20 does not inline WebAssembly calls, and a slow path inlined into a fast one costs it
  // registers. The transfer benchmark shows both.
  binaryen.setAlwaysInlineMaxSize(INLINE_SIZE);
  binaryen.setOneCallerInlineMaxSize(INLINE_SIZE);

  /** @type {Map<string, string | Uint8Array>} */
  const outputs = new Map();
  const { error, stderr } = await asc.main(
    ["kernel/index.ts", "--baseDir", core, "--outFile", "wasm", "--textFile", "text", ...FLAGS],
    { writeFile: (name, contents) => void outputs.set(name, contents) },
  );
  if (error) throw new Error(`The kernel did not compile:\n${stderr.toString()}`, { cause: error });
  if (String(outputs.get("text")).includes("(data ")) {
    throw new Error("The kernel has a data segment, which each new thread would write over the heap.");
  }

  const base64 = Buffer.from(/** @type {Uint8Array} */ (outputs.get("wasm"))).toString("base64");
  mkdirSync(`${core}/dist/kernel`, { recursive: true });
  writeFileSync(`${core}/dist/kernel/binary.js`, `export const KERNEL_BASE64 = "${base64}";\n`);
}
