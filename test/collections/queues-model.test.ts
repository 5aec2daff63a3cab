import assert from "node:assert/strict";
import {
  TransactionalPriorityQueue,
  TransactionalPubSub,
  TransactionalQueue,
  TransactionalSemaphore,
} from "@worker-stm/arrays";
import { orElse } from "@worker-stm/core";
import test from "ava";
import fc from "fast-check";
import { range } from "../support/helpers.js";
import { call, checkModel, inRange } from "../support/model.js";
import { named, often, op, smallValue } from "../support/properties.js";

const WAITS = "would wait";

/** Gives the code of a `CLOSED` error. */
const orClosed =
  (action) =>
  (...parameters) => {
    try {
      return action(...parameters);
    } catch (error) {
      if (error.code !== "CLOSED") throw error;
      return "CLOSED";
    }
  };

/** The same in a transaction, which gives WAITS in place of waiting. */
const tried = (action) =>
  orClosed((...parameters) =>
    orElse(
      () => action(...parameters),
      () => WAITS,
    ),
  );

/** A model is `{ items, closed }`, with the items in the order that they will be taken. */
const taking = {
  size: [({ actual }) => actual.size, ({ model }) => model.items.length],
  closed: [({ actual }) => actual.closed, ({ model }) => model.closed],
  close: [call("close"), ({ model }) => void (model.closed = true)],
  peek: [call("peek"), ({ model }) => model.items[0]?.value],
  poll: [call("poll"), ({ model }) => model.items.shift()?.value],
  take: [tried(call("take")), ({ model }) => (model.items.shift() ?? { value: model.closed ? "CLOSED" : WAITS }).value],
  pollMany: [
    ({ actual }, count) => range(count).map(() => actual.poll()),
    ({ model }, count) => range(count).map(() => model.items.shift()?.value),
  ],
  drain: [call("drain"), ({ model }, max) => model.items.splice(0, max).map(({ value }) => value)],
};
const takes = (most) =>
  fc.oneof(
    often(named("size closed peek poll take")),
    often(fc.oneof(op("pollMany", fc.nat(most)), op("drain", fc.oneof(fc.nat(most), fc.constant(Infinity))))),
    named("close"),
  );
const hasItems = ({ actual, model }) =>
  assert.deepEqual(
    [...actual],
    model.items.map(({ value }) => value),
  );

for (const capacity of [2, 700, Infinity]) {
  test(`a queue of ${capacity} that can close agrees with an Array, and frees its memory at once`, (t) => {
    const offer = ({ model }, value) =>
      model.closed ? "CLOSED" : model.items.length < capacity && model.items.push({ value }) > 0;
    const many = (add) => (state, count) => range(count).map((index) => add(state, `${count}/${index}`));
    checkModel(t, 80, {
      create: () => ({
        actual: capacity === Infinity ? TransactionalQueue.unbounded() : new TransactionalQueue(capacity),
        model: { items: [], closed: false },
      }),
      operation: fc.oneof(
        takes(400),
        takes(400),
        op("offer", smallValue),
        op("put", smallValue),
        op("offerMany", fc.nat(700)),
      ),
      operations: {
        ...taking,
        offer: [tried(call("offer")), offer],
        put: [tried(call("put")), (state, value) => ({ false: WAITS, CLOSED: "CLOSED" })[offer(state, value)]],
        offerMany: [many(tried(call("offer"))), many(offer)],
      },
      assertSame: hasItems,
    });
  });
}

test("a priority queue agrees with a stably sorted Array, and frees its memory at once", (t) => {
  const priority = fc.oneof(fc.integer({ min: -2, max: 40 }), fc.constantFrom(-Infinity, Infinity, -0, 0.5));
  const putAll = ({ model }, items) => {
    if (model.closed) return "CLOSED";
    model.items.push(...items);
    model.items.sort((a, b) => (a.priority < b.priority ? -1 : a.priority > b.priority ? 1 : 0));
  };
  const batch = (count, spread) =>
    range(count + 1).map((index) => ({ value: `${count}/${index}`, priority: (index * 7919) % spread }));
  checkModel(t, 40, {
    create: () => ({ actual: new TransactionalPriorityQueue(), model: { items: [], closed: false } }),
    operation: fc.oneof(
      takes(900),
      op("put", smallValue, priority),
      op("putMany", fc.nat(1500), fc.constantFrom(1, 5, 2000)),
      op("replace", priority),
    ),
    operations: {
      ...taking,
      put: [orClosed(call("put")), (state, value, priority) => putAll(state, [{ value, priority }])],
      replace: [
        orClosed(({ actual }, priority) => actual.put(actual.poll(), priority)),
        (state, priority) => putAll(state, [{ ...state.model.items.shift(), priority }]),
      ],
      putMany: [
        tried(({ actual }, ...size) => batch(...size).forEach(({ value, priority }) => actual.put(value, priority))),
        (state, ...size) => putAll(state, batch(...size)),
      ],
    },
    assertSame: hasItems,
  });
});

test("subscriptions agree with a list of all that was published, and free their memory at once", (t) => {
  const CAPACITY = 3;
  const reader = fc.constantFrom(1, 2);
  const unread = ({ published, readers }, id) => Math.max(readers[id].position, published.length - CAPACITY);
  const missed = (model, id) => unread(model, id) - model.readers[id].taken;
  const take = ({ model }, id) => {
    const position = unread(model, id);
    if (position === model.published.length) return model.closed ? "CLOSED" : WAITS;
    model.readers[id] = { position: position + 1, taken: model.readers[id].taken + 1 };
    return model.published[position];
  };
  checkModel(t, 300, {
    create: () => {
      const hub = new TransactionalPubSub(CAPACITY);
      const readers = { 1: { position: 0, taken: 0 }, 2: { position: 0, taken: 0 } };
      return { actual: [hub, hub.subscribe(), hub.subscribe()], model: { published: [], readers, closed: false } };
    },
    operation: fc.oneof(
      { weight: 20, arbitrary: op("publish", smallValue) },
      often(op("take", reader)),
      often(fc.oneof(op("peek", reader), op("missed", reader))),
      named("close"),
    ),
    operations: {
      publish: [
        tried(({ actual }, value) => actual[0].publish(value)),
        ({ model }, value) => (model.closed ? "CLOSED" : void model.published.push(value)),
      ],
      close: [({ actual }) => actual[0].close(), ({ model }) => void (model.closed = true)],
      take: [tried(({ actual }, id) => actual[id].take()), take],
      peek: [({ actual }, id) => actual[id].peek(), ({ model }, id) => model.published[unread(model, id)]],
      missed: [({ actual }, id) => actual[id].missed, ({ model }, id) => missed(model, id)],
    },
    assertSame: ({ actual, model }) => assert.deepEqual(actual[1].toJSON(), model.published.slice(unread(model, 1))),
  });
});

test("a semaphore agrees with a number", (t) => {
  const count = fc.integer({ min: -1, max: 4 });
  const tryAcquire = ({ model }, n) => model.available >= inRange(n, 0, 4) && (model.available -= n) >= 0;
  checkModel(t, 200, {
    create: () => ({ actual: new TransactionalSemaphore(2), model: { available: 2 } }),
    operation: fc.oneof(op("tryAcquire", count), op("acquire", count), op("release", count)),
    operations: {
      tryAcquire: [call("tryAcquire"), tryAcquire],
      acquire: [tried(call("acquire")), (state, n) => (tryAcquire(state, n) ? undefined : WAITS)],
      release: [call("release"), ({ model }, n) => void (model.available += inRange(n, 0, 4))],
    },
    assertSame: ({ actual, model }) => assert.equal(actual.available, model.available),
  });
});
