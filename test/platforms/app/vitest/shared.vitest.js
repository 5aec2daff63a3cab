import { expect, test, vi } from "vitest";
import { TransactionalRef, configure, stats } from "worker-stm";
import { EXPECTED } from "../scenarios/expected.js";
import * as scenarios from "../scenarios/scenarios.js";
import { start } from "../threads/start-node.js";

test("the file can size its own heap", () => {
  configure({ heapBytes: 2 ** 26 });
  expect(new TransactionalRef(1).get()).toBe(1);
  expect(stats().heapBytes).toBe(2 ** 26);
});

test.each(Object.keys(EXPECTED))("%s", async (name) => {
  expect(await scenarios[name](start)).toEqual(EXPECTED[name]);
});

test("under fake timers, a date is stored and a wake-up is not held back", async () => {
  vi.useFakeTimers({ now: 2 });
  const ref = new TransactionalRef(null);
  const woken = ref.waitUntilAsync(Boolean);
  ref.set(new Date());
  expect((await woken).getTime()).toBe(2);
  vi.useRealTimers();
});
