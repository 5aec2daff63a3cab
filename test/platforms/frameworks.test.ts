import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { app, requireFromApp } from "./support/app.js";
import { openPage, runScenario } from "./support/browser.js";
import { root } from "./support/commands.js";
import { ISOLATION, serve } from "./support/serve.js";

const MANUAL = readFileSync(join(root, "docs/frameworks.md"), "utf8");

/** Runs the manual's code, after `edit`, in the framework's development build, which has its warnings. */
async function follow(t, framework, edit = (code) => code) {
  const [sources, folder] = [join(app, "frameworks"), join(app, "built", framework)];
  for (const [, code, name] of MANUAL.matchAll(/```jsx?\n(\/\/ (\S+).*?)```/gs)) {
    writeFileSync(join(sources, name), edit(code));
  }
  await requireFromApp("esbuild").build({
    entryPoints: { page: join(sources, `${framework}.js`), seller: join(sources, "seller.js") },
    outdir: folder,
    bundle: true,
    format: "esm",
    jsx: "automatic",
    // The build that compiles templates.
    alias: { vue: "vue/dist/vue.esm-browser.js" },
    absWorkingDir: app,
  });
  writeFileSync(join(folder, "index.html"), readFileSync(join(app, "web/index.html")));
  return runScenario(await openPage(t, await serve(t, folder, ISOLATION)), "follow");
}

for (const framework of ["react", "vue"]) {
  test(`the manual's ${framework} code shows whole states, ends on the last, and then rests`, async (t) => {
    t.deepEqual(await follow(t, framework), {
      tornScreens: 0,
      countedRenders: true,
      idleRenders: 0,
      isNameText: true,
      complaints: [],
    });
  });
}

test("React does loop when it is given the selector itself, as the manual warns", async (t) => {
  const edit = (code) => code.replace("() => snapshot", "() => atomically(selector)");
  await t.throwsAsync(follow(t, "react", edit), { message: /Maximum update depth exceeded/ });
});
