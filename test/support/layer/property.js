// Random programs for the interpreter, and what must hold of each.

import assert from "node:assert/strict";
import fc from "fast-check";
import { op } from "../properties.js";
import { Interpreter } from "./Interpreter.js";
import { KINDS } from "./World.js";

const weighted = (weight, arbitrary) => ({ weight, arbitrary });

const choice = fc.nat(3);
const index = fc.nat(2);
const place = fc.constantFrom("array", "outside", "map", "list", "queue");
const value = fc.record({ shape: fc.constantFrom("bare", "deep", "bare", "deep", "number"), choice });

const simple = fc.oneof(
  weighted(4, op("make", fc.constantFrom(...Object.keys(KINDS)))),
  weighted(7, op("read", place, index)),
  weighted(4, op("write", place, index, value)),
  weighted(2, op("dispose", choice)),
  weighted(2, op("afterRollback")),
  weighted(2, op("retry")),
  op("reenter", fc.constantFrom("array", "map", "list", "queue"), index, choice, fc.constantFrom(1, 9, 70)),
  op("keep", choice),
  op("throw", choice),
  ...["commute", "conflict", "afterCommit"].map((name) => op(name)),
);

const { steps } = fc.letrec((tie) => ({
  steps: fc.array(tie("step"), { minLength: 1, maxLength: 5, size: "max" }),
  step: fc.oneof(
    { maxDepth: 4, depthSize: "medium" },
    weighted(8, simple),
    weighted(4, op("transaction", tie("steps"), fc.record({ losses: fc.nat(2), mayWait: fc.boolean() }))),
    weighted(2, op("scoped", tie("steps"))),
    weighted(2, op("using", place, index, tie("steps"))),
    op("orElse", tie("steps"), tie("steps")),
    op("catch", tie("steps")),
  ),
}));

/** Objects in cells that the thread does not hold, so that reads take holds from the start. */
const OPENING = ["array", "outside", "map", "list", "queue"].flatMap((place) =>
  [0, 1, 2].flatMap((index) => [
    ["make", Object.keys(KINDS)[index]],
    ["write", place, index, { shape: index === 0 ? "bare" : "deep", choice: 0 }],
    ["dispose", 0],
  ]),
);

/** Every program agrees with the model, and leaves the heap as it found it. */
export function agreesWithModel(library) {
  new library.TransactionalRef(0).dispose();
  return fc.property(fc.array(steps, { minLength: 1, maxLength: 4 }), (program) => {
    const before = library.stats().heapBytesUsed;
    const interpreter = new Interpreter(library);
    try {
      interpreter.run([...OPENING, ...program.map((steps) => ["catch", steps])]);
      interpreter.finish();
    } finally {
      interpreter.world.dispose();
    }
    assert.equal(library.stats().heapBytesUsed - before, 0, "bytes were left in the heap");
  });
}
