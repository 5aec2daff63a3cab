import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import test from "ava";
import { requireFromApp } from "./app.js";

export const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** Playwright adds headless mode and an empty profile. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!found) throw new Error("Chromium is not on the PATH. Install it, or set CHROMIUM to its executable.");
  return found;
}

let browser;
test.before(async () => {
  browser = await requireFromApp("playwright-core").chromium.launch({ executablePath: findChromium(), args: FLAGS });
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

/** Serves a folder on loopback until the test ends, and gives its address. */
export async function serve(t, folder, headers) {
  const server = createServer(({ url }, response) => {
    const { pathname } = new URL(url, "http://localhost");
    const file = join(folder, pathname.endsWith("/") ? "index.html" : pathname);
    if (!existsSync(file)) return response.writeHead(404).end();
    const type = file.endsWith(".html") ? "text/html" : "text/javascript";
    response.writeHead(200, { ...headers, "Content-Type": type }).end(readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.teardown(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}
