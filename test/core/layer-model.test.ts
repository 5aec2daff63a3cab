// Random programs of nesting, orElse, hooks, commute, scoped, throws, forced reruns and getters that re-enter.

import * as arrays from "@worker-stm/arrays";
import * as core from "@worker-stm/core";
import test from "ava";
import { runScript } from "../support/helpers.js";
import { agreesWithModel } from "../support/layer/property.js";
import { checkProperty, seed } from "../support/properties.js";

test("every program agrees with a plain model of values, hooks and holds, and leaves the heap as it was", (t) => {
  checkProperty(t, 2000, agreesWithModel({ ...core, ...arrays }));
});

/** Each is a piece of the built library, what takes its place, and what the model must then say. */
// prettier-ignore
const FAULTS = {
  "an object that a body read, disposed and threw past is left held":
    ["this.close(MADE | DISPOSING);", "this.close(MADE);", /should be ended/],
  "a rollback hook makes a rerun leak what the body read":
    ["extras?.dropSpared();\n    return attempt.run", "return attempt.run", /should be ended/],
  "a rollback hook loses what the body read":
    ["terms & DISPOSING || !hasRollbackHooks", "true", /should be held|was disposed/],
  "a collection finds the cell before it runs the value's getters":
    ['return typeof value === "object" ? new EncodedValue(value) : value;', "return value;", /strictly equal|was disposed|second wrapper|undefined|null/],
  "a list's first items are rolled back":
    ["super({ length: 2, values: [items.length, backing] });", "super({ length: 2, values: [items.length, null] }); this.cells.put(ITEMS, backing);", /null/],
  "a map's first entries are rolled back":
    ["inTransaction() && this[ADDS_PLAINLY]", "false", /lost its first contents/],
  "scoped ends an object in its error":
    ["throw (outcome = error);", "throw error;", /should be held/],
  "an atomic write's result is dropped with a rerun":
    ["reference.renew(FOR_CALLER);", "reference.renew(FOR_TRANSACTION);", /should be held/],
  "a commute keeps what its recipe read":
    ["scope.close(READ);", "", /bytes were left/],
};

for (const [name, [from, to, finding]] of Object.entries(FAULTS)) {
  test(`the model notices when ${name}`, async (t) => {
    t.log(`seed ${seed}`);
    t.regex(await runScript("support/layer/mutated.js", from, to), finding);
  });
}
