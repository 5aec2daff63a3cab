import { execFile, spawn } from "node:child_process";
import { on } from "node:events";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

// The variables of the `npm run` that started this would point an inner npm back at the checkout.
const outer = Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name));
const env = { ...Object.fromEntries(outer), NO_COLOR: "1", DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1" };

/** Gives all that a command printed, its warnings last. If it fails, the error has the same. */
export async function run(cwd, command, ...parameters) {
  const { stdout, stderr } = await promisify(execFile)(command, parameters, { cwd, env, timeout: 480_000 });
  return (stdout + stderr).trim();
}

/** Runs a server until the test ends, and gives the loopback address that it prints. */
export async function startServer(t, cwd, command, ...parameters) {
  // In a process group of its own, so that what npm starts ends with it.
  const server = spawn(command, parameters, { cwd, env, detached: true, stdio: ["ignore", "pipe", "inherit"] });
  const stop = () => {
    process.off("exit", stop);
    if (server.exitCode === null) process.kill(-server.pid);
  };
  process.on("exit", stop);
  t.teardown(stop);
  let output = "";
  for await (const [chunk] of on(server.stdout, "data", { close: ["end"] })) {
    const address = /http:\/\/localhost:\d+\//.exec((output += chunk));
    if (address) return address[0];
  }
  throw new Error(`The server ended without an address:\n${output}`);
}
