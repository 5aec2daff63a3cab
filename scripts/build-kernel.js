import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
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
 * @param {string} core The folder of the core package.
 * @param {{ flags?: string[], edit?: (file: string, source: string) => string }} [variant] For verification.
 * @returns {Promise<{ binary: Uint8Array, text: string }>}
 */
export async function compileKernel(core, { flags = [], edit = (_file, source) => source } = {}) {
  // Node 20 does not inline WebAssembly calls, and a slow path inlined into a fast one costs it
  // registers. The transfer benchmark shows both.
  binaryen.setAlwaysInlineMaxSize(INLINE_SIZE);
  binaryen.setOneCallerInlineMaxSize(INLINE_SIZE);
  // This pass turns a reinterpreted atomic load into two loads, one of them plain.
  binaryen.addPassToSkip("avoid-reinterprets");

  /** @type {Map<string, string | Uint8Array>} */
  const outputs = new Map();
  const { error, stderr } = await asc.main(
    ["kernel/index.ts", "--baseDir", core, "--outFile", "wasm", "--textFile", "text.wast", ...FLAGS, ...flags],
    {
      readFile(name, folder) {
        const path = resolve(folder, name);
        return existsSync(path) ? edit(basename(name), readFileSync(path, "utf8")) : null;
      },
      writeFile: (name, contents) => void outputs.set(name, contents),
    },
  );
  if (error) throw new Error(`The kernel did not compile:\n${stderr.toString()}`, { cause: error });
  const text = String(outputs.get("text.wast"));
  if (text.includes("(data ")) {
    throw new Error("The kernel has a data segment, which each new thread would write over the heap.");
  }
  return { binary: /** @type {Uint8Array} */ (outputs.get("wasm")), text };
}

/**
 * Embeds the kernel in a module, so that bundlers have no file to find.
 * @param {string} core The folder of the core package.
 * @returns {Promise<void>}
 */
export async function buildKernel(core) {
  const base64 = Buffer.from((await compileKernel(core)).binary).toString("base64");
  mkdirSync(`${core}/dist/kernel`, { recursive: true });
  writeFileSync(`${core}/dist/kernel/binary.js`, `export const KERNEL_BASE64 = "${base64}";\n`);
}
