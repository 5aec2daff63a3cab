import test from "ava";
import { runScript } from "../support/helpers.js";

test("the public types accept and refuse what the files in types say", async (t) => {
  t.is(
    await runScript("node_modules/typescript/bin/tsc", "-p", "types").catch((error) => error.stdout || error.message),
    "",
  );
});
