import test from "ava";
import { EXPECTED, LEFT } from "./app/scenarios/expected.js";
import { app } from "./support/app.js";
import { installArm64Node } from "./support/arm64.js";
import { run } from "./support/commands.js";

// Emulation runs V8's code for arm64, but with the host's ordering of memory.
let node;
test.before(async () => (node = await installArm64Node()));

test("Node for arm64 runs the scenarios", async (t) => {
  t.is(await run(app, ...node, "--print", "process.arch"), "arm64");
  t.deepEqual(JSON.parse(await run(app, ...node, "threads/main.js", "node", "all")), EXPECTED);
});

test("Node for arm64 gets back the memory of workers that leave", async (t) => {
  t.deepEqual(JSON.parse(await run(app, ...node, "threads/main.js", "node", "leaving")), LEFT);
});
