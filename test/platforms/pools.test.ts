import test from "ava";
import { EXPECTED } from "./app/scenarios/expected.js";
import { runNode } from "./support/app.js";

test("Piscina carries handles, in a pool that was started before the heap was made", async (t) => {
  t.deepEqual(JSON.parse(await runNode("pools/piscina.js")), {
    before: { threads: 3, heapBytesUsed: 0 },
    results: EXPECTED,
  });
});

test("Comlink carries handles to and from a worker thread", async (t) => {
  t.is(await runNode("pools/comlink.js"), "2 2 4");
});

test("Piscina's workers let go of 20,000 inputs that they never dispose, in a 64 MiB heap", async (t) => {
  t.is(await runNode("pools/piscina-inputs.js"), "20000");
});
