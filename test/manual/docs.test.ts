import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "ava";
import ts from "typescript";
import { runScript } from "../support/helpers.js";

// Among the examples, which depend on "worker-stm".
const FOLDER = "../examples/dist/snippets";
const PAGES = readdirSync("../docs").flatMap((name) => (name.endsWith(".md") ? `../docs/${name}` : []));
const blocksOf = (file, language) =>
  Array.from(
    readFileSync(file, "utf8").matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs")),
    (match) => match[1],
  );

test.beforeEach(() => mkdirSync(FOLDER, { recursive: true }));
test.afterEach.always(() => rmSync(FOLDER, { recursive: true }));

for (const [example, page, entry] of [
  ["the README's example", "../README.md", "main.mjs"],
  ["the pool in Platforms", "../docs/platforms.md", "pool.mjs"],
]) {
  test(`${example} prints what it says`, async (t) => {
    const blocks = blocksOf(page, "js");
    for (const code of blocks) writeFileSync(`${FOLDER}/${/^\/\/ (\S+)/.exec(code)[1]}`, code);
    t.is(await runScript(`${FOLDER}/${entry}`), /; \/\/ (.*)\n$/.exec(blocks[0])[1]);
  });
}

test("the docs' snippets compile, and print what they say", async (t) => {
  const blocks = PAGES.flatMap((page) => blocksOf(page, "ts"));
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

test("the manual's links lead to files and headings that exist", (t) => {
  const anchorsOf = (file) =>
    Array.from(readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm), ([, heading]) => {
      return heading
        .toLowerCase()
        .replaceAll(" ", "-")
        .replaceAll(/[^\w-]/g, "");
    });
  for (const page of ["../README.md", ...PAGES]) {
    for (const [link, path, anchor] of readFileSync(page, "utf8").matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      t.true(existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)), `${page} has ${link}`);
    }
  }
});

test("every export has a doc comment in the declarations that users get", (t) => {
  const entry = "../dist/index.d.ts";
  const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  const bare = exports.filter((symbol) => {
    const declared = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return declared.getDocumentationComment(checker).length === 0;
  });
  t.true(exports.some(({ name }) => name === "atomically"));
  t.deepEqual(
    bare.map(({ name }) => name),
    [],
  );
});
