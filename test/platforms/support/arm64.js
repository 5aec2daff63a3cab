// Debian's Node for arm64, unpacked beside the app and run under QEMU. It changes nothing on the machine.

import { mkdirSync, mkdtempSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "./app.js";
import { run } from "./commands.js";
import { findProgram } from "./programs.js";

/** The first with a Node that is new enough. */
const RELEASE = "trixie";
const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";

/** Gives the command that runs it. */
export async function installArm64Node() {
  const [qemu, aptGet] = [findProgram("QEMU_AARCH64"), findProgram("APT_GET")];
  const folder = mkdtempSync(join(scratch, "arm64-"));
  const [system, archives] = [join(folder, "system"), join(folder, "cache/archives")];
  for (const path of [system, join(archives, "partial"), join(folder, "lists/partial")])
    mkdirSync(path, { recursive: true });

  const mirrors = await run(folder, aptGet, "indextargets", "--no-release-info", "--format=$(REPO_URI)");
  const mirror = mirrors.split("\n").find((address) => address.endsWith("/debian/"));
  if (!mirror) throw new Error("Node for arm64 comes from Debian, but apt has no Debian mirror among its sources.");
  writeFileSync(join(folder, "sources.list"), `deb [signed-by=${KEYRING}] ${mirror} ${RELEASE} main\n`);
  writeFileSync(join(folder, "status"), "");
  const settings = Object.entries({
    "APT::Architecture": "arm64",
    "APT::Architectures": "arm64",
    "Dir::Etc::SourceList": join(folder, "sources.list"),
    "Dir::Etc::SourceParts": "-",
    "Dir::State": folder,
    "Dir::State::Status": join(folder, "status"),
    "Dir::Cache": join(folder, "cache"),
    "Acquire::Languages": "none",
    "Acquire::Retries": 3,
  }).map(([name, value]) => `--option=${name}=${value}`);
  await run(folder, aptGet, ...settings, "update", "--error-on=any");
  await run(folder, aptGet, ...settings, "install", "--yes", "--download-only", "--no-install-recommends", "nodejs");

  for (const name of readdirSync(archives).filter((name) => name.endsWith(".deb"))) {
    await run(folder, "dpkg-deb", "--extract", join(archives, name), system);
  }
  symlinkSync("usr/lib", join(system, "lib"));
  return [qemu, "-L", system, join(system, "usr/bin/node")];
}
