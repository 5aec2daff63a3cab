// Builds the packages and then `worker-stm` itself. It needs only the root's dependencies,
// because npm runs it, with no pnpm, when the repository is installed from git.

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { buildKernel } from "./build-kernel.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

/** In dependency order. */
const packages = ["core", "arrays"].map((name) => {
  const folder = join(root, "packages", `stm-${name}`);
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const copy = join(root, "dist", name);
  return { folder, copy, specifier: manifest.name, entry: join(copy, relative("dist", manifest.exports["."].default)) };
});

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

  for (const name of readdirSync(dist, { recursive: true, encoding: "utf8" })) {
    if (!/\.(js|ts)$/.test(name)) continue;
    const file = join(dist, name);
    let text = readFileSync(file, "utf8");
    for (const { specifier, entry } of packages) text = text.replaceAll(`"${specifier}"`, relativeImport(file, entry));
    writeFileSync(file, text);
  }
}

for (const { folder } of packages) rmSync(join(folder, "dist"), { recursive: true, force: true });
await buildKernel(packages[0].folder);
for (const { folder } of packages) execFileSync(process.execPath, [tsc, "-p", folder], { stdio: "inherit" });
assembleRootPackage();
