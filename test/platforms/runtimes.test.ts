import test from "ava";
import { app, tool } from "./support/app.js";
import { run } from "./support/commands.js";
import { EXPECTED } from "./support/expected.js";

const RUNTIMES = {
  [`Node ${process.versions.node}`]: [process.execPath],
  "Node 24": [tool("node")],
  Bun: [tool("bun")],
  Deno: [tool("deno"), "run", "--allow-read", "--allow-env=NODE_ENV"],
};

for (const [name, command] of Object.entries(RUNTIMES)) {
  test(`${name} runs the bank`, async (t) => {
    const output = await run(app, ...command, "examples/bank/main.js");
    t.regex(output, /^[1-9][\d,]* transfers a second/m);
    t.regex(output, /Audited total: 100000, wrong in 0 of/);
  });

  test(`${name} shares values, contends, waits and survives terminations`, async (t) => {
    t.deepEqual(JSON.parse(await run(app, ...command, "threads/node.js")), EXPECTED);
  });

  test(`${name} gives one copy by import and require`, async (t) => {
    t.is(await run(app, ...command, "modules/both-ways.js"), "true,true,true,true");
  });
}

for (const name of ["Bun", "Deno"]) {
  test(`${name} does the same on Web Workers`, async (t) => {
    t.deepEqual(JSON.parse(await run(app, ...RUNTIMES[name], "threads/web.js")), EXPECTED);
  });
}
