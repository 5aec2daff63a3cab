import test from "ava";
import { runScript, runScriptWith } from "../support/helpers.js";

test("two heaps are told apart with Math.random stubbed", async (t) => {
  t.is(await runScript("support/scripts/seeded-heaps.js", "stub"), "first,second");
});

test("two heaps are told apart under --random-seed", async (t) => {
  t.is(await runScriptWith(["--random-seed=1"], "support/scripts/seeded-heaps.js"), "first,second");
});
