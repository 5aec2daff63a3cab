import { join } from "node:path";
import test from "ava";
import { EXPECTED } from "./app/scenarios/expected.js";
import { app, runNode, tool } from "./support/app.js";
import { openPage, runScenario } from "./support/browser.js";
import { bundleWithEsbuild, bundleWithWebpack } from "./support/bundle.js";
import { checkClasses } from "./support/classes.js";
import { run, startServer } from "./support/commands.js";
import { ISOLATION, serve } from "./support/serve.js";

/** Also checks that every class survives in a worker that only receives it. */
async function checkSite(t, address) {
  const page = await openPage(t, address);
  for (const name of ["values", "waiting", "records", "channels"])
    t.deepEqual(await runScenario(page, name), EXPECTED[name]);
  checkClasses(t, await runScenario(page, "classes"));
  return page;
}

test("esbuild bundles for a browser, and leaves no import behind", async (t) => {
  const { folder, metafile, warnings } = await bundleWithEsbuild();
  t.deepEqual([warnings, Object.values(metafile.outputs).flatMap(({ imports }) => imports)], [[], []]);
  await checkSite(t, await serve(t, folder, ISOLATION));
});

test("webpack bundles for a browser, with no setting for the library and no warning", async (t) => {
  const { folder, errors, warnings } = await bundleWithWebpack();
  t.deepEqual({ errors, warnings }, { errors: [], warnings: [] });
  await checkSite(t, await serve(t, folder, ISOLATION));
});

// Vite puts a stub in place of a Node module, and says so in these words.
const NODE_STUB = /externalized|browser-external/;

test("Vite serves it in development, with no stub for a Node module", async (t) => {
  const page = await checkSite(t, await startServer(t, app, process.execPath, tool("vite"), "web", "--port=0"));
  const sources = await page.evaluate(() => {
    const modules = performance.getEntriesByType("resource").filter(({ name }) => name.includes("/deps/"));
    return Promise.all(modules.map(async ({ name }) => (await fetch(name)).text()));
  });
  t.regex(sources.join(), /WebAssembly\.Memory/);
  t.notRegex(sources.join(), NODE_STUB);
});

test("Vite builds it for production, with no stub for a Node module", async (t) => {
  t.notRegex(await runNode(tool("vite"), "build", "web"), NODE_STUB);
  await checkSite(t, await serve(t, join(app, "web/dist"), ISOLATION));
});

test("esbuild gives one copy to a program that both imports and requires it", async (t) => {
  const flags = ["--bundle", "--platform=node", "--log-level=warning", "--outfile=built/both-ways.cjs"];
  t.is(await run(app, tool("esbuild"), "modules/both-ways.js", ...flags), "");
  t.is(await runNode("built/both-ways.cjs"), "true,true,true,true");
});
