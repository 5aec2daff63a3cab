import test from "ava";
import { app, runNode, tool } from "./support/app.js";
import { run } from "./support/commands.js";

test("Jest can require it, and each test file starts afresh", async (t) => {
  t.regex(await runNode(tool("jest"), "--runInBand", "--no-cache", "test.cjs"), /Tests: +10 passed, 10 total/);
});

test("Jest can import it", async (t) => {
  const output = await runNode("--experimental-vm-modules", tool("jest"), "--no-cache", "imported");
  t.regex(output, /Tests: +1 passed, 1 total/);
});

for (const pool of ["forks", "threads"]) {
  test(`Vitest runs the scenarios, in its pool of ${pool}`, async (t) => {
    t.regex(await runNode(tool("vitest"), "run", "--root=vitest", `--pool=${pool}`), /Tests +10 passed \(10\)/);
  });
}

test("of two installed copies, the second refuses and the first is unharmed", async (t) => {
  t.is(await runNode("modules/two-copies.js"), "DUPLICATE_LIBRARY unharmed");
});

test("a handle is refused in another process", async (t) => {
  t.regex(await runNode("modules/other-process.js", "json"), /shared only by the threads of one process/);
  // Here Node refuses to send it, so the library has no say in the words.
  t.regex(await runNode("modules/other-process.js", "advanced"), /SharedArrayBuffer.* could not be cloned/);
});

test("under ulimit -v, either it works or the error names a flag with which it does", async (t) => {
  const limited = (...flags) =>
    run(
      app,
      "bash",
      "-c",
      'ulimit -v 6000000 && exec "$@"',
      "-",
      process.execPath,
      ...flags,
      "modules/first-object.js",
    );
  // Later versions of Node see the limit, and act as if given the flag.
  t.regex(await limited(), /^HEAP_UNAVAILABLE .* --disable-wasm-trap-handler|^made$/);
  t.is(await limited("--disable-wasm-trap-handler"), "made");
});
