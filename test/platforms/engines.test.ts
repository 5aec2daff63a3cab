import test from "ava";
import { EXPECTED, LEFT } from "./app/scenarios/expected.js";
import { bundleWithEsbuild } from "./support/bundle.js";
import { checkClasses } from "./support/classes.js";
import { firefox, runInEngine, webKit, webKitAsInstalled } from "./support/engines.js";
import { ISOLATION } from "./support/serve.js";

let folder;
test.before(async () => ({ folder } = await bundleWithEsbuild()));

const runIn = (t, engine, names, headers = ISOLATION) => runInEngine(t, engine, { folder, headers }, names);

for (const [name, engine] of Object.entries({ Firefox: firefox, WebKit: webKit })) {
  test(`${name} runs the scenarios, between a page and its workers`, async (t) => {
    t.deepEqual(await runIn(t, engine, Object.keys(EXPECTED)), EXPECTED);
  });

  test(`${name} has every class, leaveHeap, using and Comlink, and does not block a page`, async (t) => {
    const { classes, ...results } = await runIn(t, engine, ["leaving", "classes", "using", "comlink", "blocking"]);
    t.like(results, { using: { code: "DISPOSED" }, comlink: "2 2 4", blocking: { code: "CANNOT_BLOCK" } });
    t.deepEqual(results.leaving, LEFT);
    checkClasses(t, classes);
  });
}

// WebKit's setting gives every page shared memory, isolated or not.
for (const [name, engine] of Object.entries({ Firefox: firefox, WebKit: webKitAsInstalled })) {
  test(`${name} without cross-origin isolation names the headers`, async (t) => {
    const { firstObject } = await runIn(t, engine, ["firstObject"], {});
    t.is(firstObject.code, "HEAP_UNAVAILABLE");
    for (const [header, value] of Object.entries(ISOLATION))
      t.true(firstObject.message.includes(`${header}: ${value}`));
  });
}

test("WebKit that is isolated but has no SharedArrayBuffer names the setting, and not the headers", async (t) => {
  const { firstObject } = await runIn(t, webKitAsInstalled, ["firstObject"]);
  t.is(firstObject.code, "HEAP_UNAVAILABLE");
  t.regex(firstObject.message, /JSC_useSharedArrayBuffer=1/);
  t.notRegex(firstObject.message, /Cross-Origin-/);
});
