// Builds the packages and then `worker-stm` itself. It needs only the root's dependencies,
// because npm runs it, with no pnpm, when the repository is installed from git. Its arguments go to tsc.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { rollup } from "rollup";
import { buildKernel } from "./build-kernel.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

/**
 * @typedef {object} Package
 * @property {string} specifier
 * @property {string} folder
 * @property {string} main Its CommonJS entry, where the compiler puts the index.
 * @property {string} copy Its folder in the root package.
 * @property {string} entry Its CommonJS entry in the root package.
 */

/** @type {Package[]} In dependency order. */
const packages = ["core", "arrays", "atomics"].map((name) => {
  const folder = join(root, "packages", `stm-${name}`);
  const { main, name: specifier } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const copy = join(root, "dist", name);
  return { specifier, folder, main: join(folder, main), copy, entry: join(copy, relative("dist", main)) };
});
const [core] = packages;

/**
 * @param {string} folder
 * @param {RegExp} pattern
 * @returns {string[]}
 */
function filesIn(folder, pattern) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => pattern.test(name)).map((name) => join(folder, name));
}

/**
 * Writes an entry in both formats. They share one set of declarations, so that a class is the same
 * type by `import` and by `require`. Those must count as CommonJS, which either can load.
 * @param {string} dist
 * @param {string} main
 * @param {{ commonJs: string, esModule: string }} code
 * @returns {void}
 */
function writeEntry(dist, main, { commonJs, esModule }) {
  writeFileSync(join(dist, "package.json"), '{ "type": "commonjs" }\n');
  writeFileSync(main, commonJs);
  writeFileSync(main.replace(/js$/, "mjs"), esModule);
  writeFileSync(main.replace(/js$/, "d.mts"), 'export * from "./index.js";\n');
}

/**
 * Makes a CommonJS module give its first exports when it is run again, as it is after
 * `jest.resetModules()`. A second copy would refuse to work beside the first.
 * @param {string} specifier
 * @param {string} code
 * @returns {string}
 */
function runOnce(specifier, code) {
  const home = specifier === core.specifier ? "globalThis" : `require("${core.specifier}")`;
  const hash = createHash("sha256").update(code).digest("hex").slice(0, 16);
  return `"use strict";
const firstRun = Symbol.for("${specifier}#${hash}");
if (firstRun in ${home}) {
  module.exports = ${home}[firstRun];
} else {
${code}
Object.defineProperty(${home}, firstRun, { value: exports });
}
`;
}

/**
 * Joins a package's modules into one. V8 folds a module's own constants but not those it imports,
 * which the transfer benchmark shows, and one file loads faster in each new worker.
 * @param {Package} source
 * @returns {Promise<void>}
 */
async function bundle({ specifier, folder, main }) {
  const dist = join(folder, "dist");
  const modules = await rollup({ input: main, external: ["immer", /^@worker-stm\//], treeshake: false });
  const [esModule] = (await modules.generate({ format: "es" })).output;
  const [commonJs] = (await modules.generate({ format: "cjs", strict: false })).output;
  for (const file of filesIn(dist, /\.js$/)) rmSync(file);
  writeEntry(dist, main, { commonJs: runOnce(specifier, commonJs.code), esModule: esModule.code });
}

/**
 * @param {string} from
 * @param {string} to
 * @returns {string} The quoted specifier by which one file imports another.
 */
function relativeImport(from, to) {
  return `"./${relative(dirname(from), to).replaceAll("\\", "/")}"`;
}

/**
 * A git dependency cannot depend on its own workspace, so the root package carries copies.
 * @returns {Promise<void>}
 */
async function assembleRootPackage() {
  const dist = join(root, "dist");
  rmSync(dist, { recursive: true, force: true });
  for (const { folder, copy } of packages) cpSync(join(folder, "dist"), copy, { recursive: true });
  const reexports = packages.map(({ specifier }) => `export * from "${specifier}";\n`).join("");
  const commonJs = `module.exports = { ${packages.map(({ specifier }) => `...require("${specifier}")`).join(", ")} };\n`;
  writeEntry(dist, join(dist, "index.js"), { commonJs, esModule: reexports });
  writeFileSync(join(dist, "index.d.ts"), reexports);

  for (const file of filesIn(dist, /\.(m?js|ts)$/)) {
    let text = readFileSync(file, "utf8");
    for (const { specifier, entry } of packages) {
      const imports = new RegExp(`(?<=from |^import |import\\(|require\\()["']${specifier}["']`, "gm");
      text = text.replaceAll(imports, relativeImport(file, file.endsWith("mjs") ? entry.replace(/js$/, "mjs") : entry));
    }
    writeFileSync(file, text);
  }

  // Each further module costs about a millisecond in every new worker. The start-up benchmark shows it.
  const entry = join(dist, "index.mjs");
  const modules = await rollup({ input: entry, external: ["immer"], treeshake: false });
  const [whole] = (await modules.generate({ format: "es" })).output;
  for (const file of filesIn(dist, /\.mjs$/)) rmSync(file);
  writeFileSync(entry, whole.code);
}

for (const { folder } of packages) rmSync(join(folder, "dist"), { recursive: true, force: true });
await buildKernel(core.folder);
for (const source of packages) {
  execFileSync(process.execPath, [tsc, "-p", source.folder, ...process.argv.slice(2)], { stdio: "inherit" });
  await bundle(source);
}
await assembleRootPackage();
