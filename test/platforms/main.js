// Packs the project, installs it with the tools in a copy of app/ outside the checkout, and runs the tests on that.

import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root, run } from "./support/commands.js";

const scratch = mkdtempSync(join(tmpdir(), "worker-stm-"));
try {
  const [app, packs] = [join(scratch, "app"), join(scratch, "packs")];
  mkdirSync(packs);
  const packages = readdirSync(join(root, "packages")).map((name) => join(root, "packages", name));
  await run(packs, "npm", "pack", "--ignore-scripts", root, ...packages);

  cpSync(join(root, "test/platforms/app"), app, { recursive: true });
  cpSync(join(root, "examples/dist"), join(app, "examples"), { recursive: true });
  await run(app, "npm", "install", "--no-audit", ...readdirSync(packs).map((name) => join(packs, name)));

  const ava = ["node_modules/ava/entrypoints/cli.mjs", "--config=platforms/ava.config.js", ...process.argv.slice(2)];
  const options = { cwd: join(root, "test"), env: { ...process.env, SCRATCH: scratch }, stdio: "inherit" };
  process.exitCode = spawnSync(process.execPath, ava, options).status ?? 1;
} finally {
  rmSync(scratch, { recursive: true, maxRetries: 5 });
}
