import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { app, runNode, scratch, tool } from "./support/app.js";
import { root, run } from "./support/commands.js";

const TYPED = [
  "platforms/app/typed/two-workers.ts",
  "platforms/app/typed/required.cts",
  "types/usage.ts",
  "types/same.ts",
];

/** Compiles the typed programs in `folder`, against what is installed there, and runs the one with workers. */
async function compileAndRun(folder, adapt) {
  for (const file of [...TYPED, "types/tsconfig.json"]) {
    writeFileSync(join(folder, file.split("/").at(-1)), adapt(readFileSync(join(root, "test", file), "utf8")));
  }
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  await run(folder, process.execPath, tsc, "--noEmit", "false", "--typeRoots", join(root, "node_modules/@types"));
  return run(folder, process.execPath, "two-workers.js");
}

for (const name of readdirSync(join(scratch, "packs"))) {
  test(`${name} passes publint and arethetypeswrong`, async (t) => {
    const tarball = join(scratch, "packs", name);
    await t.notThrowsAsync(runNode(tool("publint"), "--strict", tarball));
    t.regex(await runNode(tool("attw"), "--no-definitely-typed", tarball), /No problems found/);
  });
}

test("the packed @worker-stm tarballs run on two workers, with types", async (t) => {
  t.is(await compileAndRun(join(app, "typed"), (source) => source), "[-20000, 20000]");
});

test("the repository installs by git URL as worker-stm, alone, and runs on two workers, with types", async (t) => {
  // A commit of the working tree, so that changes are tested before they are committed.
  const [repository, consumer] = [join(scratch, "repository"), join(scratch, "from-git")];
  const files = (await run(root, "git", "ls-files", "--cached", "--others", "--exclude-standard")).split("\n");
  for (const file of files.filter((name) => existsSync(join(root, name)))) {
    cpSync(join(root, file), join(repository, file));
  }
  const git = (...parameters) => run(repository, "git", ...parameters);
  await git("init", "--quiet");
  await git("add", ".");
  await git("-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Snapshot");

  mkdirSync(consumer);
  writeFileSync(join(consumer, "package.json"), '{ "type": "module" }');
  await run(consumer, "npm", "install", "--no-audit", `git+${pathToFileURL(repository)}`);
  const adapt = (source) => source.replaceAll(/@worker-stm\/\w+/g, "worker-stm");
  t.is(await compileAndRun(consumer, adapt), "[-20000, 20000]");
});
