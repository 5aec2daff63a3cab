import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const onPath = (...names) =>
  process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));

/** By the variable that can name it: what it is called, its Debian package, and where it may be. */
const PROGRAMS = {
  CHROMIUM: ["Chromium", "chromium", onPath("chromium", "chromium-browser", "google-chrome")],
  FIREFOX: ["Firefox", "firefox-esr", onPath("firefox-esr", "firefox")],
  MINIBROWSER: [
    "WebKitGTK's MiniBrowser",
    "webkit2gtk-driver",
    ["/usr/lib/x86_64-linux-gnu", "/usr/libexec", "/usr/lib"].map((folder) => `${folder}/webkit2gtk-4.1/MiniBrowser`),
  ],
  XVFB_RUN: ["xvfb-run", "xvfb", onPath("xvfb-run")],
  QEMU_AARCH64: ["QEMU for arm64", "qemu-user", onPath("qemu-aarch64")],
  APT_GET: ["apt-get", "apt", onPath("apt-get")],
};

/** The path of a program that npm does not install. A missing one fails the tests that need it. */
export function findProgram(variable) {
  const [name, debianPackage, places] = PROGRAMS[variable];
  const found = (process.env[variable] ? [process.env[variable]] : places).find(existsSync);
  if (found) return found;
  throw new Error(`${name} was not found. Install it (${debianPackage} in Debian), or set ${variable} to its path.`);
}
