// Turns the shipped kernel, as the optimiser left it, into one that can be suspended before any access.

import binaryen from "assemblyscript/binaryen";
import { compileKernel } from "../../scripts/build-kernel.js";
import { CORE } from "./layout.js";

export const [PLAIN_READ, PLAIN_WRITE, ATOMIC_READ, ATOMIC_WRITE, GLIMPSE, UPDATE, NOTIFY] = [0, 1, 2, 3, 4, 5, 6];

/** The accesses that core makes from JavaScript, so that they are scheduled like the kernel's own. */
const JAVASCRIPT_ACCESSES = `
 (func $loadPlain (export "loadPlain") (param i32) (result i32)
  ;;@ core:0:0
  (i32.load (local.get 0)))
 (func $storePlain (export "storePlain") (param i32 i32)
  (i32.store (local.get 0) (local.get 1)))
 (func $loadAtomic (export "loadAtomic") (param i32) (result i32)
  (i32.atomic.load (local.get 0)))`;

const ACCESS = /\((([if](?:32|64)|memory)\.(?:atomic\.|load|store|fill|copy)[\w.]*)(?: offset=(\d+))?(?: align=\d)?/;

function describeAccess(operation, type) {
  const bytes = Number(/(?:load|store|rmw)(\d+)/.exec(operation)?.[1] ?? type.slice(1)) / 8;
  const atomic = operation.includes("atomic");
  if (operation === "memory.atomic.notify") return { kind: NOTIFY, bytes: 4, operands: ["i32"], result: "i32" };
  if (type === "memory") return { kind: PLAIN_WRITE, operands: ["i32", "i32"] };
  if (operation.includes("load")) return { kind: atomic ? ATOMIC_READ : PLAIN_READ, bytes, operands: [], result: type };
  if (operation.includes("store")) return { kind: atomic ? ATOMIC_WRITE : PLAIN_WRITE, bytes, operands: [type] };
  return { kind: UPDATE, bytes, operands: operation.includes("cmpxchg") ? [type, type] : [type], result: type };
}

/** A function that stands in for one instruction: it offers to yield, does the access and reports it. */
function wrapperOf({ operation, offset, kind, bytes, operands, result }, site) {
  const address = `(i32.add (local.get 0) (i32.const ${offset}))`;
  const size = bytes ? `(i32.const ${bytes})` : "(local.get 2)";
  const report = (as, at = address) => `(call $after (i32.const ${site}) ${as} ${at} ${size})`;
  const access = `(${operation} ${address} ${operands.map((_, index) => `(local.get ${index + 1})`).join(" ")})`;
  // A CAS that fails only reads.
  const actual = operation.includes("cmpxchg")
    ? `(select (i32.const ${UPDATE}) (i32.const ${ATOMIC_READ}) (${result}.eq (local.get $result) (local.get 1)))`
    : `(i32.const ${kind})`;
  return `(func $site${site} (param i32 ${operands.join(" ")}) ${result ? `(result ${result}) (local $result ${result})` : ""}
    (call $before (i32.const ${site}) ${address})
    ${result ? `(local.set $result ${access})` : access}
    ${operation === "memory.copy" ? report(`(i32.const ${PLAIN_READ})`, "(local.get 1)") : ""}
    ${report(actual)} ${result ? "(local.get $result)" : ""})`;
}

/** Functions that move a thread's globals to and from memory, so that a snapshot includes them. */
function globalsCopiers(text) {
  const globals = [...text.matchAll(/^ \(global (\S+) \(mut (\w+)\)/gm)];
  const each = (step) => globals.map(([, name, type], index) => step(name, type, `offset=${index * 8} (local.get 0)`));
  return `
    (func (export "saveGlobals") (param i32) ${each((name, type, at) => `(${type}.store ${at} (global.get ${name}))`).join("")})
    (func (export "restoreGlobals") (param i32) ${each((name, type, at) => `(global.set ${name} (${type}.load ${at}))`).join("")})`;
}

function mutate({ name, file, from, to }) {
  return (edited, source) => {
    if (edited !== file) return source;
    if (!source.includes(from)) throw new Error(`The mutant "${name}" no longer matches ${file}`);
    return source.replace(from, to);
  };
}

export function assemble(text, passes = []) {
  const module = binaryen.parseText(text);
  const { Atomics, BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt } = binaryen.Features;
  module.setFeatures(Atomics | BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt | SignExt);
  module.runPasses(passes);
  const binary = module.emitBinary();
  module.dispose();
  return new WebAssembly.Module(binary);
}

/** The module, and what each of its access sites is. With a mutant, the source is broken first. */
export async function buildInstrumented(mutant) {
  const { text } = await compileKernel(CORE, { flags: ["--sourceMap"], edit: mutant && mutate(mutant) });
  const sites = [];
  let [within, place] = ["", ""];
  const lines = (text.trimEnd().slice(0, -1) + JAVASCRIPT_ACCESSES).split("\n").map((line) => {
    within = /^ \(func \$(?:\S*\/)?(\S+)/.exec(line)?.[1] ?? within;
    place = /;;@ (?:\S*\/)?(\S+:\d+):/.exec(line)?.[1] ?? place;
    if (line.includes(";;@")) return "";
    return line.replace(ACCESS, (_, operation, type, offset = 0) => {
      const site = { operation, offset, place: `${place} in ${within}`, ...describeAccess(operation, type) };
      if (site.kind === ATOMIC_READ && place.startsWith("glimpse.ts")) site.kind = GLIMPSE;
      return `(call $site${sites.push(site) - 1}`;
    });
  });
  const imports = `(import "scheduler" "before" (func $before (param i32 i32)))
    (import "scheduler" "after" (func $after (param i32 i32 i32 i32)))`;
  const body = lines.join("\n").replace(" (import ", `${imports} (import `);
  const whole = `${body} ${sites.map(wrapperOf).join("\n")} ${globalsCopiers(text)})`;
  binaryen.setPassArgument("asyncify-imports", "scheduler.before");
  return { module: assemble(whole, ["asyncify"]), sites };
}
