import { setTimeout as delay } from "node:timers/promises";
import { inspect } from "node:util";
import { TransactionalTable } from "@worker-stm/arrays";
import { TransactionalRef, atomically, scoped } from "@worker-stm/core";
import test from "ava";
import { range, used } from "../support/helpers.js";
import { startWorker } from "../support/workers.js";

const ACCOUNT = { owner: "nobody", balance: 0 };
const noRow = { instanceOf: RangeError, message: /no row with the id/ };

test("rows have the defaults, and a transaction edits them through views", (t) => {
  const accounts = new TransactionalTable(ACCOUNT);
  const [a, b] = [accounts.add({ balance: 100 }), accounts.add()];
  const view = accounts.row(b);
  atomically(() => {
    accounts.row(a).balance -= 30;
    accounts.row(b).balance += 30;
  });
  accounts.assign(a, { owner: "a" });
  t.deepEqual([view.balance, view.owner], [30, "nobody"]);
  t.deepEqual(
    [...accounts],
    [
      [a, { owner: "a", balance: 70 }],
      [b, { owner: "nobody", balance: 30 }],
    ],
  );
  t.true(Object.isFrozen(accounts.get(a)));
  t.throws(() => (view.balance += 1), { code: "NO_TRANSACTION" });
});

test("from gives the ids 0, 1, 2 and so on, whatever the count, and adding goes on from there", (t) => {
  for (const count of [0, 1, 31, 32, 33, 2047, 2048, 2049, 9000]) {
    using table = TransactionalTable.from(
      ACCOUNT,
      range(count)
        .map((balance) => ({ balance }))
        .values(),
    );
    range(40).forEach((more) => table.add({ balance: count + more }));
    t.is(table.size, count + 40);
    t.is([...table.keys()].join(), range(count + 40).join());
    t.is(table.column("balance").join(), range(count + 40).join());
  }
});

test("a stale id is an error and changes nothing, even once its space has been reused", (t) => {
  const table = new TransactionalTable(ACCOUNT);
  const stale = table.add({ balance: 1 });
  const view = table.row(stale);
  t.is(view.balance, 1);
  t.deepEqual([table.delete(stale), table.delete(stale)], [true, false]);
  const successor = table.add({ balance: 2 });
  t.true(Number.isSafeInteger(successor) && successor !== stale);
  for (const id of [stale, 1, 99_999, 2 ** 53, -1, -2, 0.5, NaN, Infinity]) {
    t.deepEqual([table.has(id), table.get(id), table.delete(id)], [false, undefined, false]);
    const uses = [() => table.row(id).balance, () => table.row(id).owner, () => table.assign(id, { balance: 3 })];
    for (const use of [...uses, () => (table.row(id).balance = 3), () => (table.row(id).owner = "a")])
      t.throws(() => atomically(use), noRow);
    for (const use of uses) t.throws(use, noRow);
  }
  t.throws(() => view.balance, noRow);
  t.throws(() => JSON.stringify(view), noRow);
  t.deepEqual([...table], [[successor, { owner: "nobody", balance: 2 }]]);
});

test("a view follows its own transaction's delete, and the undoing of it", (t) => {
  const table = TransactionalTable.from(ACCOUNT, [{ balance: 1 }]);
  const view = table.row(0);
  atomically(() => {
    for (const remove of [() => table.delete(0), () => table.clear()]) {
      t.throws(() => atomically(() => (view.balance++, remove(), table.add(), view.balance++)), noRow);
      view.balance++;
    }
  });
  t.is(view.balance, 3);
});

test("bad arguments are named, and change nothing", (t) => {
  const table = TransactionalTable.from(ACCOUNT, [{}]);
  const before = used();
  for (const method of ["row", "get", "has", "delete", "assign"]) {
    for (const id of ["0", null, undefined, 0n])
      t.throws(() => table[method](id, {}), { instanceOf: TypeError, message: /^id must be a number/ });
  }
  const uses = (fields) => [
    () => table.add(fields),
    () => table.assign(0, fields),
    () => TransactionalTable.from(ACCOUNT, [...Array(100).fill({}), fields]),
    () => atomically(() => Object.assign(table.row(0), fields)),
  ];
  for (const use of uses({ balance: 1, balanse: 1 }))
    t.throws(use, { instanceOf: TypeError, message: /no field "balanse"/ });
  for (const use of uses({ balance: 1, owner: () => {} }))
    t.throws(use, { instanceOf: TypeError, message: /is a function/ });
  t.throws(() => table.column("balanse"), { instanceOf: TypeError, message: /no field "balanse"/ });
  t.throws(() => table.add(table.row(0)), { instanceOf: TypeError, message: /plain copy/ });
  t.throws(() => TransactionalTable.from(ACCOUNT, 3), { instanceOf: TypeError, message: /^rows must be iterable/ });
  t.throws(() => new TransactionalTable(), { instanceOf: TypeError, message: /^defaults must be a plain object/ });
  t.deepEqual([[...table], used()], [[[0, ACCOUNT]], before]);
});

test("any name will do for a field", (t) => {
  const names = [
    "dispose",
    "assign",
    "constructor",
    "toJSON",
    "toString",
    "__proto__",
    "then",
    "cells",
    "0",
    "",
    "a b",
  ];
  const filled = (value) => Object.fromEntries(names.map((name) => [name, value]));
  const table = new TransactionalTable(filled(1));
  const id = table.add();
  atomically(() => names.forEach((name) => table.row(id)[name]++));
  t.is(JSON.stringify(table.get(id)), JSON.stringify(filled(2)));
  t.deepEqual(
    names.flatMap((name) => table.column(name)),
    names.map(() => 2),
  );
});

test("a table and its views print their contents", (t) => {
  const table = TransactionalTable.from(ACCOUNT, [{ owner: "a" }]);
  t.is(inspect(table), "TransactionalTable Map(1) { 0 => { owner: 'a', balance: 0 } }");
  t.is(String(table), "{0={owner: a, balance: 0}}");
  t.is(JSON.stringify([table, table.row(0)]), '[[[0,{"owner":"a","balance":0}]],{"owner":"a","balance":0}]');
  t.is(inspect(table.row(0)), "{ owner: 'a', balance: 0 }");
});

test("a getter that deletes the row, or adds others, comes first", (t) => {
  const table = new TransactionalTable(ACCOUNT);
  const id = table.add({
    owner: {
      get rows() {
        return range(100).map(() => table.add()).length;
      },
    },
  });
  t.deepEqual([table.size, table.get(id).owner], [101, { rows: 100 }]);
  const deleting = {
    get gone() {
      return table.delete(id) && table.add();
    },
  };
  t.throws(() => table.assign(id, { owner: deleting }), noRow);
  t.throws(() => atomically(() => (table.row(id).owner = deleting)), noRow);
  t.deepEqual([table.size, table.get(id).owner], [101, { rows: 100 }]);
});

test("delete frees a row's values, and clear frees its space but gives no id again", (t) => {
  const table = TransactionalTable.from(
    { value: null },
    range(10_000).map(() => ({})),
  );
  const before = used();
  table.delete(scoped(() => table.add({ value: [new TransactionalRef("x".repeat(1000))] })));
  t.is(used(), before);
  const given = new Set();
  for (let round = 0; round < 5; round++) {
    range(50).forEach(() => given.add(table.add()));
    for (const id of [...table.keys()].slice(-20)) table.delete(id);
    range(10).forEach(() => given.add(table.add()));
    table.clear();
    t.true(used() < before - 300_000);
    t.deepEqual([table.size, [...table], [...given].some((id) => table.has(id) || id < 10_000)], [0, [], false]);
  }
  t.is(given.size, 300);
});

test("a view does not outlive another thread's clear, although this thread never yielded", (t) => {
  const table = TransactionalTable.from(ACCOUNT, [{ balance: 1 }]);
  const view = table.row(0);
  t.is(view.balance, 1);
  const { result } = startWorker("records.clearAndAdd", { table });
  while (table.has(0) || table.size === 0);
  t.throws(() => view.balance, noRow);
  const [id] = table.keys();
  t.is(table.row(id).balance, 7);
  return result.then((added) => t.is(added, id));
});

test("a slot whose ids have run out is retired", (t) => {
  const table = new TransactionalTable(ACCOUNT);
  const nearlyLast = (2 ** 27 - 3) * 2 ** 26;
  // Stands in for 134 million adds and deletes.
  atomically(() => table.rows.require(table.add()).cells.put(0, nearlyLast));
  table.delete(nearlyLast);
  const last = table.add();
  table.delete(last);
  t.deepEqual([last, table.add(), table.size], [nearlyLast + 2 ** 26, 1, 1]);
  table.clear();
  t.deepEqual([table.add(), table.size], [32, 1]);
});

test("a view keeps its table alive, and fails once that is disposed", async (t) => {
  const view = TransactionalTable.from(ACCOUNT, [{ balance: 1 }]).row(0);
  for (let round = 0; round < 3; round++) await delay(1).then(globalThis.gc);
  t.is(view.balance, 1);
  const table = TransactionalTable.from(ACCOUNT, [{}]);
  const other = table.row(0);
  t.is(other.balance, 0);
  table.dispose();
  for (const use of [() => other.balance, () => table.has(0), () => table.add(), () => table.size])
    t.throws(use, { code: "DISPOSED" });
});

test("a row of numbers takes at most 16 bytes a field and 32 more, and no JavaScript object", async (t) => {
  // Row 100,353 is the first of a chunk, so the most space is unused.
  for (const [fields, rows] of [
    [1, 200_000],
    [3, 100_353],
    [20, 100_353],
  ]) {
    for (let round = 0; round < 2; round++) await delay(1).then(globalThis.gc);
    const [shared, javaScript] = [used(), process.memoryUsage().heapUsed];
    using table = new TransactionalTable(Object.fromEntries(range(fields).map((field) => [`f${field}`, 0.5])));
    for (let row = 0; row < rows; row++) atomically(() => table.row(table.add()).f0++);
    globalThis.gc();
    t.log(`${fields} fields: ${((used() - shared) / rows).toFixed(1)} bytes a row`);
    t.true(used() - shared <= rows * (16 * fields + 32));
    t.true(process.memoryUsage().heapUsed - javaScript < rows * 12);
  }
});
