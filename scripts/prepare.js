// What npm runs before it packs `worker-stm`. To install from git it does so twice, and the second has nothing to do.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
/** Any build removes it, so it never speaks for other output. */
const stamp = join(root, "dist/.inputs");

/**
 * @param {string} folder Relative to the root.
 * @returns {string[]}
 */
function sourcesIn(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => name !== "dist" && name !== "node_modules")
    .flatMap((entry) => (entry.isDirectory() ? sourcesIn(join(folder, entry.name)) : join(folder, entry.name)));
}

const hash = createHash("sha256");
for (const file of ["package.json", "tsconfig.base.json", ...sourcesIn("scripts"), ...sourcesIn("packages")]) {
  hash.update(`${file}\0`).update(readFileSync(join(root, file)));
}
const inputs = hash.digest("hex");

if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== inputs) {
  // The output is the same without the type check, which is the job of `npm run build`.
  execFileSync(process.execPath, [join(root, "scripts/build.js"), "--noCheck"], { stdio: "inherit" });
  writeFileSync(stamp, inputs);
}
