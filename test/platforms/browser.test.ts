import test from "ava";
import { EXPECTED, LEFT } from "./app/scenarios/expected.js";
import { openPage, runScenario } from "./support/browser.js";
import { bundleWithEsbuild } from "./support/bundle.js";
import { ISOLATION, serve } from "./support/serve.js";

let folder;
test.before(async () => ({ folder } = await bundleWithEsbuild()));

async function inPage(t, scenario, { headers = ISOLATION, prepare } = {}) {
  return runScenario(await openPage(t, await serve(t, folder, headers), prepare), scenario);
}

for (const [name, expected] of Object.entries(EXPECTED)) {
  test(`a page and its workers: ${name}`, async (t) => t.deepEqual(await inPage(t, name), expected));
}

test("a page that replaces workers which leave does not grow", async (t) => {
  t.deepEqual(await inPage(t, "leaving"), LEFT);
});

test("a page that would have to block is pointed to atomicallyAsync", async (t) => {
  const { code, message } = await inPage(t, "blocking");
  t.is(code, "CANNOT_BLOCK");
  t.regex(message, /atomicallyAsync/);
});

test("waiting works without Atomics.waitAsync", async (t) => {
  for (const name of ["waiting", "atomics"]) {
    t.deepEqual(await inPage(t, name, { prepare: () => delete Atomics.waitAsync }), EXPECTED[name]);
  }
});

test("a compiled using block works without Symbol.dispose", async (t) => {
  // The property cannot be deleted, so the page gets a Symbol that has all the others.
  const prepare = () => {
    const properties = Object.getOwnPropertyDescriptors(Symbol);
    delete properties.dispose;
    globalThis.Symbol = Object.defineProperties(Symbol.bind(null), properties);
  };
  t.like(await inPage(t, "using", { prepare }), { code: "DISPOSED" });
});

test("without cross-origin isolation, the error names the headers", async (t) => {
  const { code, message } = await inPage(t, "firstObject", { headers: {} });
  t.is(code, "HEAP_UNAVAILABLE");
  for (const [name, value] of Object.entries(ISOLATION)) t.true(message.includes(`${name}: ${value}`));
});

test("under a policy that forbids WebAssembly, the error names a directive that is enough", async (t) => {
  const under = (policy) => ({ headers: { ...ISOLATION, "Content-Security-Policy": policy } });
  const { code, message } = await inPage(t, "firstObject", under("script-src 'self'"));
  t.is(code, "HEAP_UNAVAILABLE");
  t.regex(message, /'wasm-unsafe-eval' to script-src/);
  t.deepEqual(await inPage(t, "values", under("script-src 'self' 'wasm-unsafe-eval'")), EXPECTED.values);
});

test("Comlink carries handles to and from a Web Worker", async (t) => {
  t.is(await inPage(t, "comlink"), "2 2 4");
});
