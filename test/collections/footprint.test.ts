import { TransactionalSet } from "@worker-stm/arrays";
import { TransactionalRef } from "@worker-stm/core";
import test from "ava";
import { range, used } from "../support/helpers.js";

test("a set of five members takes under 1 KB, and any set gives it all back", (t) => {
  const before = used();
  for (let trial = 0; trial < 200; trial++) {
    using set = new TransactionalSet(["red", "green", "blue", "cyan", "black"]);
    t.true(used() - before < 1000);
    const small = used();
    for (const member of range(trial)) set.add(member);
    for (const member of [...set]) set.delete(member);
    t.true(used() < small);
  }
  t.is(used(), before);
});

test("a value of any size wastes under a quarter of the memory that it takes", (t) => {
  for (let size = 200; size < 200_000; size = Math.ceil(size * 1.03)) {
    const before = used();
    using ref = new TransactionalRef("x".repeat(size));
    t.true(size / (used() - before - 64) > 0.75, `${ref.get().length} bytes`);
  }
});
