import { setImmediate as nextTurn } from "node:timers/promises";
import FakeTimers from "@sinonjs/fake-timers";
import { TransactionalQueue } from "@worker-stm/arrays";
import { TransactionalRef, atomicallyAsync, orElse } from "@worker-stm/core";
import test from "ava";

/** Runs `body` on a fake clock, with `events` by their times. Gives its result or its error's code, and when. */
async function play(body, events) {
  const clock = FakeTimers.install({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  let [ending, attempts] = [undefined, 0];
  const end = (outcome) => (ending = [outcome, clock.now]);
  try {
    atomicallyAsync(() => (attempts++, body())).then(end, ({ code }) => end(code));
    while (ending === undefined && clock.now < 10_000) {
      clock.tick(100);
      await nextTurn().then(nextTurn);
      const before = attempts;
      if (ending !== undefined || events[clock.now] === undefined) continue;
      events[clock.now]();
      while (attempts === before) await nextTurn();
    }
    return ending;
  } finally {
    clock.uninstall();
  }
}

const twoQueues = () => [new TransactionalQueue(1), new TransactionalQueue(1)];

for (const first of [5000, 700]) {
  test(`the time spent on a call with a timeout of ${first} does not count against the next`, async (t) => {
    const [a, b] = twoQueues();
    const body = () => [a.take({ timeout: first }), b.take({ timeout: 700 })];
    t.deepEqual(await play(body, { 600: () => a.put("a"), 1000: () => b.put("b") }), [["a", "b"], 1000]);
  });
}

test("the second call has its whole timeout, and no more", async (t) => {
  const [a, b] = twoQueues();
  const body = () => [a.take({ timeout: 5000 }), b.take({ timeout: 500 })];
  t.deepEqual(await play(body, { 600: () => a.put("a"), 700: () => b.put("b") }), [["a", "b"], 700]);
  t.deepEqual(await play(body, { 600: () => a.put("a") }), ["TIMEOUT", 1100]);
});

test("a call that is waited for again goes on from where its clock stopped", async (t) => {
  const [a, b] = twoQueues();
  const body = () => [a.take({ timeout: 500 }), b.take({ timeout: 5000 })];
  t.deepEqual(await play(body, { 300: () => a.put("a"), 1000: () => a.poll() }), ["TIMEOUT", 1200]);
});

test("another branch's call starts afresh, but a timeout that keeps changing still ends", async (t) => {
  const [[a, b], turn] = [twoQueues(), new TransactionalRef(0)];
  const next = () => turn.set(turn.get() + 1);
  const branching = () => (turn.get() === 0 ? a.take({ timeout: 5000 }) : b.take({ timeout: 500 }));
  t.deepEqual(await play(branching, { 600: next }), ["TIMEOUT", 1100]);
  const varying = () => a.take({ timeout: 500 - (turn.get() % 2) });
  t.deepEqual(await play(varying, { 200: next, 400: next, 600: next, 800: next }), ["TIMEOUT", 500]);
});

test("branches that are waited for together each keep their own clock", async (t) => {
  const [[a, b], gate] = [twoQueues(), new TransactionalRef(false)];
  const body = () =>
    orElse(
      () => a.take({ timeout: 1000 }),
      () => (gate.waitUntil(Boolean), b.take({ timeout: 300 })),
    );
  t.deepEqual(await play(body, { 500: () => gate.set(true) }), ["TIMEOUT", 800]);
});
