// Installs the project as a user would, in an empty folder outside the checkout. It needs git and the registry.

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import test from "ava";

const root = fileURLToPath(new URL("../..", import.meta.url));
const { devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const scratch = mkdtempSync(join(tmpdir(), "worker-stm-"));
test.after.always(() => rmSync(scratch, { recursive: true }));

// The variables of the `npm run` that started this would point the inner npm back at the checkout.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name)));
const run = (cwd, command, ...parameters) => execFileSync(command, parameters, { cwd, env, encoding: "utf8" });

function folder(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

/** Compiles and runs the two-worker program against what `specifiers` install. */
function runConsumer(name, specifiers, adapt) {
  const app = folder(name);
  writeFileSync(join(app, "package.json"), '{ "type": "module" }');
  const tools = ["typescript", "@types/node"].map((tool) => `${tool}@${devDependencies[tool]}`);
  run(app, "npm", "install", ...specifiers, ...tools);
  for (const file of ["packaging/two-workers.ts", "types/usage.ts"]) {
    writeFileSync(join(app, file.split("/")[1]), adapt(readFileSync(join(root, "test", file), "utf8")));
  }
  cpSync(join(root, "test/types/tsconfig.json"), join(app, "tsconfig.json"));
  run(app, process.execPath, "node_modules/typescript/bin/tsc", "--noEmit", "false");
  return run(app, process.execPath, "two-workers.js").trim();
}

test("the packed @worker-stm tarballs run on two workers, with types", (t) => {
  const packs = folder("packs");
  for (const name of readdirSync(join(root, "packages"))) {
    run(join(root, "packages", name), "npm", "pack", "--silent", "--pack-destination", packs);
  }
  const tarballs = readdirSync(packs).map((name) => join(packs, name));
  t.is(
    runConsumer("from-tarballs", tarballs, (source) => source),
    "[-20000, 20000]",
  );
});

test("the repository installs by git URL as worker-stm, and runs on two workers, with types", (t) => {
  // A commit of the working tree, so that changes are tested before they are committed.
  const repository = folder("repository");
  const files = run(root, "git", "ls-files", "--cached", "--others", "--exclude-standard").trim().split("\n");
  for (const file of files.filter((name) => existsSync(join(root, name))))
    cpSync(join(root, file), join(repository, file));
  run(repository, "git", "init", "--quiet");
  run(repository, "git", "add", ".");
  run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Snapshot");
  const adapt = (source) => source.replaceAll(/@worker-stm\/\w+/g, "worker-stm");
  t.is(runConsumer("from-git", [`git+${pathToFileURL(repository)}`], adapt), "[-20000, 20000]");
});
