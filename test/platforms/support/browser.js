// Chromium, driven by Playwright.

import test from "ava";
import { requireFromApp } from "./app.js";
import { findProgram } from "./programs.js";

/** Playwright adds headless mode and an empty profile. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
];

let browser;
test.before(async () => {
  browser = await requireFromApp("playwright-core").chromium.launch({
    executablePath: findProgram("CHROMIUM"),
    args: FLAGS,
  });
});
test.after.always(() => browser?.close());

/** Opens a page until the test ends, or an uncaught error fails it. `prepare` runs before the page's code. */
export async function openPage(t, address, prepare) {
  const page = await browser.newPage();
  t.teardown(() => page.close());
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => page.close({ reason: error.stack || error.message }));
  if (prepare) await page.addInitScript(prepare);
  await page.goto(address);
  return page;
}

/** Runs one of the scenarios that app/web/page.js offers. */
export async function runScenario(page, name) {
  await page.waitForFunction(() => globalThis.scenarios);
  return page.evaluate((key) => globalThis.scenarios[key](), name);
}
