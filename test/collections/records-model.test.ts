// Structs and tables against plain objects and a Map of them.

import assert from "node:assert/strict";
import { TransactionalTable } from "@worker-stm/arrays";
import { TransactionalStruct, atomically, orElse, retry } from "@worker-stm/core";
import test from "ava";
import fc from "fast-check";
import { range } from "../support/helpers.js";
import { checkModel, runAgainstModel } from "../support/model.js";
import { op, smallValue } from "../support/properties.js";

const DEFAULTS = { count: 0, name: "unnamed", extra: null };
const name = fc.constantFrom(...Object.keys(DEFAULTS));
const fields = fc.dictionary(name, smallValue, { noNullPrototype: true });

/** Adds `orElse` to `operations`: its first branch runs some of them and may then retry, and its second runs others. */
function checkAgainstModel(t, operation, operations, create, assertSame) {
  const run = (steps, state) => runAgainstModel(steps, state, operations, assertSame);
  const branches = (state, first, retries, second) => {
    const before = structuredClone(state.model);
    orElse(
      () => (run(first, state), retries && retry()),
      () => ((state.model = before), run(second, state)),
    );
  };
  operations.orElse = [branches, () => {}];
  const branch = fc.array(operation, { maxLength: 5 });
  const withBranches = fc.oneof({ weight: 5, arbitrary: operation }, op("orElse", branch, fc.boolean(), branch));
  checkModel(t, 400, { create, operation: withBranches, operations, assertSame });
}

test("a struct agrees with a plain object", (t) => {
  const Struct = TransactionalStruct(DEFAULTS);
  checkAgainstModel(
    t,
    fc.oneof(op("get", name), op("set", name, smallValue), op("assign", fields)),
    {
      get: [({ actual }, name) => actual[name], ({ model }, name) => model[name]],
      set: [
        ({ actual }, name, value) => atomically(() => (actual[name] = value)),
        ({ model }, name, value) => (model[name] = value),
      ],
      assign: [({ actual }, given) => actual.assign(given), ({ model }, given) => void Object.assign(model, given)],
    },
    () => ({ actual: new Struct(), model: { ...DEFAULTS } }),
    ({ actual, model }) => assert.deepEqual(actual.toJSON(), model),
  );
});

test("a table agrees with a Map of plain objects, and gives no id twice", (t) => {
  const pick = fc.nat(12);
  /** Any id that has been given, live or not, and mostly a recent one. */
  const idOf = ({ model: { ids } }, choice) => ids.at(-1 - ((choice * choice) % ids.length));
  const onRow = (actual, model) =>
    [actual, model].map(
      (act) =>
        (state, choice, ...rest) =>
          act(state, idOf(state, choice), ...rest),
    );
  const live = ({ rows }, id) => rows.get(id) ?? assert.fail(new RangeError());
  const add = ({ actual, model }, given, count) => {
    for (const id of range(count).map(() => actual.add(given))) {
      assert.ok(Number.isSafeInteger(id) && !model.ids.includes(id));
      model.ids.push(id);
      model.rows.set(id, {
        ...DEFAULTS,
        ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
      });
    }
  };
  checkAgainstModel(
    t,
    fc.oneof(
      { weight: 3, arbitrary: op("add", fields, fc.constantFrom(1, 1, 2, 40)) },
      { weight: 4, arbitrary: op("delete", pick) },
      { weight: 2, arbitrary: op("write", pick, name, smallValue) },
      ...[
        op("get", pick),
        op("has", pick),
        op("read", pick, name),
        op("assign", pick, fields),
        op("size"),
        op("clear"),
      ],
    ),
    {
      add: [add, () => {}],
      delete: onRow(
        ({ actual }, id) => actual.delete(id),
        ({ model }, id) => model.rows.delete(id),
      ),
      get: onRow(
        ({ actual }, id) => actual.get(id),
        ({ model }, id) => model.rows.get(id),
      ),
      has: onRow(
        ({ actual }, id) => actual.has(id),
        ({ model }, id) => model.rows.has(id),
      ),
      read: onRow(
        ({ actual }, id, name) => actual.row(id)[name],
        ({ model }, id, name) => live(model, id)[name],
      ),
      write: onRow(
        ({ actual }, id, name, value) => atomically(() => (actual.row(id)[name] = value)),
        ({ model }, id, name, value) => (live(model, id)[name] = value),
      ),
      assign: onRow(
        ({ actual }, id, given) => actual.assign(id, given),
        ({ model }, id, given) => void Object.assign(live(model, id), given),
      ),
      size: [({ actual }) => actual.size, ({ model }) => model.rows.size],
      clear: [({ actual }) => actual.clear(), ({ model }) => model.rows.clear()],
    },
    () => ({
      actual: TransactionalTable.from(DEFAULTS, [{}, {}]),
      model: { ids: [0, 1], rows: new Map([0, 1].map((id) => [id, { ...DEFAULTS }])) },
    }),
    ({ actual, model }) => {
      assert.deepEqual(new Map(actual), model.rows);
      const rows = Array.from(actual.keys(), (id) => model.rows.get(id));
      assert.deepEqual([[...actual.values()], actual.column("name")], [rows, rows.map(({ name }) => name)]);
    },
  );
});
