// Builds the packages and then `worker-stm` itself. It needs only the root's dependencies,
// because npm runs it, with no pnpm, when the repository is installed from git.

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { rollup } from "rollup";
import { buildKernel } from "./build-kernel.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

/** In dependency order. */
const packages = ["core", "arrays", "atomics"].map((name) => {
  const folder = join(root, "packages", `stm-${name}`);
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const copy = join(root, "dist", name);
  const main = manifest.exports["."].default;
  return {
    folder,
    main: join(folder, main),
    specifier: manifest.name,
    copy,
    entry: join(copy, relative("dist", main)),
  };
});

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
 * Joins a package's modules into one. V8 folds a module's own constants but not those it imports,
 * which the transfer benchmark shows, and one file loads faster in each new worker.
 * @param {string} folder
 * @param {string} main
 * @returns {Promise<void>}
 */
async function bundle(folder, main) {
  const modules = await rollup({ input: main, external: ["immer", /^@worker-stm\//], treeshake: false });
  const { output } = await modules.generate({ format: "es" });
  for (const file of filesIn(join(folder, "dist"), /\.js$/)) rmSync(file);
  writeFileSync(main, output[0].code);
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
 * @returns {void}
 */
function assembleRootPackage() {
  const dist = join(root, "dist");
  rmSync(dist, { recursive: true, force: true });
  for (const { folder, copy } of packages) cpSync(join(folder, "dist"), copy, { recursive: true });
  const index = packages.map(({ specifier }) => `export * from "${specifier}";\n`).join("");
  for (const name of ["index.js", "index.d.ts"]) writeFileSync(join(dist, name), index);

  for (const file of filesIn(dist, /\.(js|ts)$/)) {
    let text = readFileSync(file, "utf8");
    for (const { specifier, entry } of packages) {
      text = text.replaceAll(new RegExp(`(?<=from |import\\()["']${specifier}["']`, "g"), relativeImport(file, entry));
    }
    writeFileSync(file, text);
  }
}

for (const { folder } of packages) rmSync(join(folder, "dist"), { recursive: true, force: true });
await buildKernel(packages[0].folder);
for (const { folder, main } of packages) {
  execFileSync(process.execPath, [tsc, "-p", folder], { stdio: "inherit" });
  await bundle(folder, main);
}
assembleRootPackage();
