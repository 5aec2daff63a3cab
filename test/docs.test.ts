import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import test from "ava";
import { runScript } from "./support/helpers.js";

// Among the examples, which depend on "worker-stm".
const FOLDER = "../examples/dist/snippets";
const blocksOf = (file, language) =>
  Array.from(
    readFileSync(file, "utf8").matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs")),
    (match) => match[1],
  );

test.beforeEach(() => mkdirSync(FOLDER));
test.afterEach.always(() => rmSync(FOLDER, { recursive: true }));

test("the README's example prints what it says", async (t) => {
  const blocks = blocksOf("../README.md", "js");
  for (const code of blocks) writeFileSync(`${FOLDER}/${/^\/\/ (\S+)/.exec(code)[1]}`, code);
  t.is(await runScript(`${FOLDER}/main.mjs`), /; \/\/ (.*)\n$/.exec(blocks[0])[1]);
});

test("the docs' snippets compile, and print what they say", async (t) => {
  const blocks = readdirSync("../docs").flatMap((page) => blocksOf(`../docs/${page}`, "ts"));
  blocks.forEach((code, index) => writeFileSync(`${FOLDER}/${index}.ts`, code));
  const files = blocks.map((_, index) => `${FOLDER}/${index}.ts`);
  const flags = ["--ignoreConfig", "--strict", "--module", "nodenext", "--target", "es2022", "--types", "node"];
  t.is(await runScript("node_modules/typescript/bin/tsc", ...flags, ...files).catch((error) => error.stdout), "");
  t.true(blocks.length > 0);
  for (const [index, code] of blocks.entries()) {
    const expected = /(\n\/\/ .*)+\n$/.exec(code)[0].replaceAll("// ", "").trim();
    t.is(await runScript(`${FOLDER}/${index}.js`), expected);
  }
});
