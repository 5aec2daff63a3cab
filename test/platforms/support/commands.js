import { execFile, spawn } from "node:child_process";
import { on, once } from "node:events";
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

/** Runs a command until the test ends, in a process group of its own, so that all that it starts ends with it. */
export function startProcess(t, cwd, [command, ...parameters], variables) {
  const options = { cwd, env: { ...env, ...variables }, detached: true, stdio: ["ignore", "pipe", "pipe"] };
  const child = spawn(command, parameters, options);
  const isRunning = () => child.pid !== undefined && child.exitCode === null && child.signalCode === null;
  const stop = () => isRunning() && process.kill(-child.pid);
  process.on("exit", stop);
  t.teardown(async () => {
    process.off("exit", stop);
    if (stop()) await once(child, "exit");
  });
  return child;
}

/** Runs a server until the test ends, and gives the loopback address that it prints. */
export async function startServer(t, cwd, ...command) {
  const server = startProcess(t, cwd, command);
  server.stderr.pipe(process.stderr);
  let output = "";
  for await (const [chunk] of on(server.stdout, "data", { close: ["end"] })) {
    const address = /http:\/\/localhost:\d+\//.exec((output += chunk));
    if (address) return address[0];
  }
  throw new Error(`The server ended without an address:\n${output}`);
}
