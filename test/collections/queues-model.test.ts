import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import {
  TransactionalArrayList,
  TransactionalMap,
  TransactionalPriorityQueue,
  TransactionalPubSub,
  TransactionalQueue,
  TransactionalSemaphore,
} from "@worker-stm/arrays";
import { orElse } from "@worker-stm/core";
import test from "ava";
import fc from "fast-check";
import { range, used } from "../support/helpers.js";
import { call, inRange, runAgainstModel } from "../support/model.js";
import { checkProperty, programs, smallValue } from "../support/properties.js";

const op = (name, ...parameters) => fc.tuple(fc.constant(name), ...parameters);
const anyOf = (...names) => fc.constantFrom(...names).map((name) => [name]);
const often = (arbitrary) => ({ weight: 8, arbitrary });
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

function agrees(t, runs, create, operation, operations, assertSame) {
  const before = used();
  const run = (steps) => {
    const state = create();
    runAgainstModel(steps, state, operations, assertSame);
    assertSame(state);
    for (const object of [state.actual].flat()) object.dispose();
    assert.equal(used(), before);
  };
  checkProperty(t, runs, fc.property(programs(operation), run));
}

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
    often(anyOf("size", "closed", "peek", "poll", "take")),
    often(fc.oneof(op("pollMany", fc.nat(most)), op("drain", fc.oneof(fc.nat(most), fc.constant(Infinity))))),
    anyOf("close"),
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
    agrees(
      t,
      80,
      () => ({
        actual: capacity === Infinity ? TransactionalQueue.unbounded() : new TransactionalQueue(capacity),
        model: { items: [], closed: false },
      }),
      fc.oneof(takes(400), takes(400), op("offer", smallValue), op("put", smallValue), op("offerMany", fc.nat(700))),
      {
        ...taking,
        offer: [tried(call("offer")), offer],
        put: [tried(call("put")), (state, value) => ({ false: WAITS, CLOSED: "CLOSED" })[offer(state, value)]],
        offerMany: [many(tried(call("offer"))), many(offer)],
      },
      hasItems,
    );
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
  agrees(
    t,
    40,
    () => ({ actual: new TransactionalPriorityQueue(), model: { items: [], closed: false } }),
    fc.oneof(
      takes(900),
      op("put", smallValue, priority),
      op("putMany", fc.nat(1500), fc.constantFrom(1, 5, 2000)),
      op("replace", priority),
    ),
    {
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
    hasItems,
  );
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
  agrees(
    t,
    300,
    () => {
      const hub = new TransactionalPubSub(CAPACITY);
      const readers = { 1: { position: 0, taken: 0 }, 2: { position: 0, taken: 0 } };
      return { actual: [hub, hub.subscribe(), hub.subscribe()], model: { published: [], readers, closed: false } };
    },
    fc.oneof(
      { weight: 20, arbitrary: op("publish", smallValue) },
      often(op("take", reader)),
      often(fc.oneof(op("peek", reader), op("missed", reader))),
      anyOf("close"),
    ),
    {
      publish: [
        tried(({ actual }, value) => actual[0].publish(value)),
        ({ model }, value) => (model.closed ? "CLOSED" : void model.published.push(value)),
      ],
      close: [({ actual }) => actual[0].close(), ({ model }) => void (model.closed = true)],
      take: [tried(({ actual }, id) => actual[id].take()), take],
      peek: [({ actual }, id) => actual[id].peek(), ({ model }, id) => model.published[unread(model, id)]],
      missed: [({ actual }, id) => actual[id].missed, ({ model }, id) => missed(model, id)],
    },
    ({ actual, model }) => assert.deepEqual(actual[1].toJSON(), model.published.slice(unread(model, 1))),
  );
});

test("a semaphore agrees with a number", (t) => {
  const count = fc.integer({ min: -1, max: 4 });
  const tryAcquire = ({ model }, n) => model.available >= inRange(n, 0, 4) && (model.available -= n) >= 0;
  agrees(
    t,
    200,
    () => ({ actual: new TransactionalSemaphore(2), model: { available: 2 } }),
    fc.oneof(op("tryAcquire", count), op("acquire", count), op("release", count)),
    {
      tryAcquire: [call("tryAcquire"), tryAcquire],
      acquire: [tried(call("acquire")), (state, n) => (tryAcquire(state, n) ? undefined : WAITS)],
      release: [call("release"), ({ model }, n) => void (model.available += inRange(n, 0, 4))],
    },
    ({ actual, model }) => assert.equal(actual.available, model.available),
  );
});

test("a list's at, slice, splice and includes agree with an Array's", (t) => {
  const index = fc.oneof(often(fc.integer({ min: -14, max: 14 })), fc.constantFrom(Infinity, -Infinity));
  const optional = fc.option(index, { nil: undefined });
  const same = (name) => [call(name), ({ model }, ...parameters) => model[name](...parameters)];
  agrees(
    t,
    300,
    () => ({ actual: new TransactionalArrayList(), model: [] }),
    fc.oneof(
      fc.oneof(op("at", index), op("slice", optional, optional), op("includes", smallValue), op("splice", index)),
      fc.tuple(index, optional, fc.array(smallValue, { maxLength: 20 })).map(([a, b, c]) => ["splice", a, b, ...c]),
    ),
    {
      at: same("at"),
      slice: same("slice"),
      splice: same("splice"),
      includes: [call("includes"), ({ model }, value) => model.some((item) => isDeepStrictEqual(item, value))],
    },
    ({ actual, model }) => assert.deepEqual([...actual], model),
  );
});

test("a map's commute and scan agree with a Map, through removals and resizes", (t) => {
  const key = fc.nat(150);
  const bump = (count = 0) => count + 1;
  const each = (action) => (state, from, count) => range(count).forEach((offset) => action(state, from + offset));
  const pair = (actual, model) => [each(actual), each(model)];
  agrees(
    t,
    100,
    () => ({ actual: new TransactionalMap(), model: new Map() }),
    fc.oneof(often(op("commute", key, key)), often(op("delete", key, key)), op("get", key), anyOf("clear")),
    {
      commute: pair(
        ({ actual }, k) => actual.commute(k, bump),
        ({ model }, k) => model.set(k, bump(model.get(k))),
      ),
      delete: pair(call("delete"), ({ model }, k) => model.delete(k)),
      get: [call("get"), ({ model }, k) => model.get(k)],
      clear: [call("clear"), ({ model }) => model.clear()],
    },
    ({ actual, model }) => {
      const scanned = [...actual.scan()];
      assert.deepEqual([new Map(scanned), scanned.length], [model, model.size]);
    },
  );
});
