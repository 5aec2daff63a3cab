import test from "ava";
import { EXPECTED, LEFT } from "./app/scenarios/expected.js";
import { app, tool } from "./support/app.js";
import { run } from "./support/commands.js";

const RUNTIMES = {
  [`Node ${process.versions.node}`]: { command: [process.execPath], kinds: ["node"] },
  "Node 24": { command: [tool("node")], kinds: ["node"] },
  Bun: { command: [tool("bun")], kinds: ["node", "web"] },
  // If a later Deno stops its workers, these tests fail, and docs/platforms.md can say so.
  Deno: {
    command: [tool("deno"), "run", "--allow-read", "--allow-env=NODE_ENV"],
    kinds: ["node", "web"],
    stopsWorkers: false,
  },
};
const KINDS = { node: "worker threads", web: "Web Workers" };

for (const [name, { command, kinds, stopsWorkers = true }] of Object.entries(RUNTIMES)) {
  test(`${name} runs the bank`, async (t) => {
    const output = await run(app, ...command, "examples/bank/main.js");
    t.regex(output, /^[1-9][\d,]* transfers a second/m);
    t.regex(output, /Audited total: 100000, wrong in 0 of [1-9]/);
  });

  test(`${name} gives one copy by import and require`, async (t) => {
    t.is(await run(app, ...command, "modules/both-ways.js"), "true,true,true,true");
  });

  for (const kind of kinds) {
    const where = `${name}, on ${KINDS[kind]},`;
    const play = async (...parameters) =>
      JSON.parse(await run(app, ...command, "threads/main.js", kind, ...parameters));

    test(`${where} runs the scenarios, and its terminated workers ${stopsWorkers ? "stop" : "run on"}`, async (t) => {
      const termination = { ...EXPECTED.termination, ...(!stopsWorkers && { ranOn: { busy: 3, blocked: 1 } }) };
      t.deepEqual(await play("all", JSON.stringify({ stopsWorkers })), { ...EXPECTED, termination });
    });

    test(`${where} gets back the memory of workers that leave`, async (t) => {
      t.deepEqual(await play("leaving"), LEFT);
    });

    test(`${where} frees ${stopsWorkers ? "all" : "nothing"} that a terminated worker and its child held`, async (t) => {
      const hoardsFreed = stopsWorkers ? 2 : 0;
      t.deepEqual(await play("reaping", `${hoardsFreed}`), { hoardsFreed, siblingKept: true });
    });
  }
}
