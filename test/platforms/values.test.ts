import test from "ava";
import { app, runNode, tool } from "./support/app.js";
import { run } from "./support/commands.js";

const RUNTIMES = {
  "Node 24": [tool("node")],
  Bun: [tool("bun")],
  Deno: [tool("deno"), "run", "--allow-read", "--allow-env=NODE_ENV", "--seed=1"],
};

for (const [behaviour, file, names] of [
  ["set operations work on drafts", "set-methods", ["Node 24", "Bun", "Deno"]],
  ["getOrInsert works on drafts", "map-methods", ["Bun", "Deno"]],
  ["errors are equal wherever they were made", "errors", ["Node 24", "Bun", "Deno"]],
  ["heaps are told apart though random numbers repeat", "heaps", ["Bun", "Deno"]],
]) {
  for (const name of names) {
    test(`${name}: ${behaviour}`, async (t) => {
      t.is(await run(app, ...RUNTIMES[name], `values/${file}.js`), "passed");
    });
  }
}

test("Jest's fake dates are stored", async (t) => {
  t.regex(await runNode(tool("jest"), "--no-cache", "clock.spec"), /Tests: +1 passed, 1 total/);
});
