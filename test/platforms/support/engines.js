// Firefox and WebKit. Playwright drives only its own builds of them, so here the page posts its results.

import { once } from "node:events";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "./app.js";
import { startProcess } from "./commands.js";
import { findProgram } from "./programs.js";
import { serve } from "./serve.js";

const TIMEOUT_MILLISECONDS = 240_000;

/** No updates, telemetry, name lookups or other traffic of its own, and no pages but the test's. */
const FIREFOX_PREFERENCES = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.prefetch-next": false,
  "app.update.enabled": false,
  "app.normandy.enabled": false,
  "extensions.update.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "extensions.getAddons.cache.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "browser.region.update.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "dom.push.connection.enabled": false,
  "toolkit.telemetry.enabled": false,
  "toolkit.telemetry.unified": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.usage.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "browser.aboutwelcome.enabled": false,
  "browser.preonboarding.enabled": false,
  "browser.newtabpage.enabled": false,
  "browser.startup.homepage_override.mstone": "ignore",
  // On a busy machine, a scenario's turn can be long enough to be taken for a stuck script.
  "dom.max_script_run_time": 0,
};

export function firefox(home, address) {
  const lines = Object.entries(FIREFOX_PREFERENCES).map(
    (entry) => `user_pref(${JSON.stringify(entry).slice(1, -1)});\n`,
  );
  writeFileSync(join(home, "user.js"), lines.join(""));
  return {
    command: [findProgram("FIREFOX"), "--headless", "--no-remote", "--profile", home, address],
    variables: { MOZ_CRASHREPORTER_DISABLE: "1" },
  };
}

/** MiniBrowser has no updates or telemetry, and no headless mode. */
export function webKitAsInstalled(home, address) {
  const browser = [findProgram("MINIBROWSER"), "--private", "--enable-dns-prefetching=false", address];
  return {
    command: [findProgram("XVFB_RUN"), "--auto-servernum", ...browser],
    variables: {
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
      // Keeps it off the user's desktop, and from starting a bus that would outlive it.
      GDK_BACKEND: "x11",
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
      NO_AT_BRIDGE: "1",
      GSETTINGS_BACKEND: "memory",
      TMPDIR: home,
    },
  };
}

export function webKit(home, address) {
  const { command, variables } = webKitAsInstalled(home, address);
  return { command, variables: { ...variables, JSC_useSharedArrayBuffer: "1" } };
}

/** Starts a browser with an empty home, and gives the results of the named scenarios of app/web/page.js. */
export async function runInEngine(t, engine, { folder, headers }, names) {
  let onPost;
  const posted = new Promise((resolve) => (onPost = resolve));
  const address = `${await serve(t, folder, headers, onPost)}?${names.map((name) => `run=${name}`).join("&")}`;
  const home = mkdtempSync(join(scratch, "browser-"));
  const { command, variables } = engine(home, address);
  const browser = startProcess(t, home, command, { ...variables, HOME: home });

  let output = "";
  for (const stream of [browser.stdout, browser.stderr]) stream.on("data", (chunk) => (output += chunk));
  const failed = once(browser, "exit", { signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS) }).then(
    () => Promise.reject(new Error(`The browser ended without results:\n${output}`)),
    (cause) => Promise.reject(new Error(`The browser gave no results:\n${output}`, { cause })),
  );
  return Promise.race([posted, failed]);
}
