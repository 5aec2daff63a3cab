import { inspect } from "node:util";
import { runInThisContext } from "node:vm";
import { TransactionalMap } from "@worker-stm/arrays";
import {
  TransactionalRef,
  TransactionalStruct,
  atomically,
  orElse,
  registerSharedClass,
  retry,
  scoped,
  share,
} from "@worker-stm/core";
import test from "ava";
import { Account } from "../support/accounts.js";
import { runScriptWith, used } from "../support/helpers.js";
import { samples } from "../support/samples.js";
import { startWorker } from "../support/workers.js";

test("a struct from a class has its defaults and its methods, in every thread", async (t) => {
  const account = new Account({ balance: 100 });
  t.deepEqual([account.owner, account.balance, new Account().balance], ["", 100, 0]);
  t.true(account instanceof Account && account instanceof TransactionalStruct);
  const { result } = startWorker("records.withdraw", { account }, { amount: 130 });
  account.assign({ owner: "a", balance: 150 });
  t.deepEqual(await result, ["Account", { owner: "a", balance: 20 }]);
});

test("a struct from fields needs no class in a worker, and structs nest", async (t) => {
  const game = TransactionalStruct.from({ score: 9, phase: "lobby", player: TransactionalStruct.from({ name: "a" }) });
  t.is(await startWorker("records.score", { game }).result, "a");
  t.is(JSON.stringify(game), '{"score":10,"phase":"over","player":{"name":"a"}}');
});

test("a field holds whatever a cell holds, as a copy", (t) => {
  const struct = TransactionalStruct.from({ value: 0 });
  for (const sample of samples()) {
    atomically(() => (struct.value = sample));
    t.deepEqual(struct.value, sample);
    t.deepEqual(TransactionalStruct.from({ value: sample }).value, sample);
  }
  const defaults = { tags: ["a"] };
  const Tagged = TransactionalStruct(defaults);
  defaults.tags.push("later");
  t.deepEqual(new Tagged().tags, ["a"]);
  t.true(Object.isFrozen(new Tagged().tags));
});

test("structs link to their own class, and a chain of them is freed from its head", (t) => {
  class Link extends TransactionalStruct({ value: 0, next: null }) {}
  registerSharedClass("test.Link", Link);
  const before = used();
  const head = scoped(() => [1, 2, 3].reduce((next, value) => new Link({ value, next }), null));
  t.deepEqual(
    scoped(() => [head.next instanceof Link, head.next.next.value]),
    [true, 1],
  );
  head.dispose();
  t.is(used(), before);
});

test("a struct is rebuilt in the middle of another value, whether or not it has a class", (t) => {
  class Unregistered extends TransactionalStruct({ kept: "text" }) {}
  const box = scoped(
    () =>
      new TransactionalRef(["first", TransactionalStruct.from({ a: 1 }), new Unregistered(), new Account(), "last"]),
  );
  t.is(JSON.stringify(box.atomicSet(null)), '["first",{"a":1},{"kept":"text"},{"owner":"","balance":0},"last"]');
  t.is(box.get(), null);
});

test("assigning outside a transaction throws, and says what to do", (t) => {
  const account = new Account({ balance: 1 });
  t.throws(() => (account.balance += 1), { code: "NO_TRANSACTION", message: /"balance".*atomically\(\).*assign\(\)/ });
  t.throws(() => (account.owner = "a"), { code: "NO_TRANSACTION" });
  t.deepEqual(account.toJSON(), { owner: "", balance: 1 });
});

test("fields and assign join the transaction, and are undone with it", (t) => {
  const [account, log] = [new Account({ balance: 5 }), new TransactionalMap()];
  const outcome = orElse(
    () => (account.assign({ owner: "undone" }), (account.balance = 9), log.set(1, 1), account.withdraw(10)),
    () => (account.withdraw(2), account.toJSON()),
    retry,
  );
  t.deepEqual([outcome, account.toJSON(), log.size], [{ owner: "", balance: 3 }, outcome, 0]);
});

test("an unknown field is an error, in sloppy code too, and changes nothing", (t) => {
  const account = new Account();
  const unknown = { instanceOf: TypeError, message: 'There is no field "balanse". The fields are "owner", "balance".' };
  t.throws(() => atomically(() => (account.balanse = 1)), unknown);
  t.throws(() => atomically(() => runInThisContext("(account) => { account.balanse = 1; }")(account)), unknown);
  t.throws(() => account.assign({ balance: 1, balanse: 1 }), unknown);
  t.throws(() => new Account({ balanse: 1 }), unknown);
  t.throws(() => Object.defineProperty(account, "balanse", { value: 1 }), { instanceOf: TypeError });
  t.deepEqual([account.balanse, account.toJSON()], [undefined, { owner: "", balance: 0 }]);
});

test("a value that no cell can hold is named by its field, and changes nothing", (t) => {
  const account = new Account();
  const before = used();
  const refused = { instanceOf: TypeError, message: /^fields\.owner\.greet is a function/ };
  t.throws(() => account.assign({ balance: 1, owner: { greet() {} } }), refused);
  t.throws(() => new Account({ owner: { greet() {} } }), refused);
  t.throws(() => TransactionalStruct({ owner: { greet() {} } }), refused);
  t.throws(() => atomically(() => ((account.balance = 1), (account.owner = Symbol()))), { message: /symbol/ });
  t.deepEqual([account.toJSON(), used()], [{ owner: "", balance: 0 }, before]);
});

test("a definition that cannot work is refused", (t) => {
  for (const name of ["dispose", "assign", "toJSON", "toString", "constructor", "cells", "__proto__"]) {
    for (const define of [TransactionalStruct, TransactionalStruct.from]) {
      t.throws(() => define({ [name]: 0 }), { instanceOf: TypeError, message: new RegExp(`field "${name}"`) });
    }
  }
  for (const defaults of [undefined, null, 1, [], new Map(), new Account(), { [Symbol()]: 0 }]) {
    t.throws(() => TransactionalStruct(defaults), { instanceOf: TypeError, message: /^defaults/ });
  }
  t.throws(() => new TransactionalStruct({}), { instanceOf: TypeError, message: /from\(fields\)/ });
  t.throws(() => new Account().assign(new Account()), { instanceOf: TypeError, message: /plain copy/ });
});

test("two definitions under one name get an error, and never each other's cells", async (t) => {
  class Point extends TransactionalStruct({ x: 1, y: 2 }) {}
  registerSharedClass("test.Point", Point);
  const point = new Point();
  const box = new TransactionalRef({ point });
  const tryWith = (defaults) =>
    startWorker("records.defineAgain", { box }, { name: "test.Point", defaults, stranger: share(point) }).result;
  for (const defaults of [{ x: 0 }, { y: 0, x: 0 }, { x: 0, z: 0 }, { x: 0, y: 0, z: 0 }]) {
    t.deepEqual(await tryWith(defaults), Array(3).fill("LAYOUT_MISMATCH"));
    t.is(box.get().point, point);
  }
  t.deepEqual(await tryWith({ x: 7, y: 7 }), Array(3).fill("accepted"));
});

test("a struct prints its fields, and has no keys of its own", (t) => {
  const account = new Account({ owner: "a" });
  t.is(inspect(account), "Account { owner: 'a', balance: 0 }");
  t.is(String(account), "{owner: a, balance: 0}");
  t.is(
    inspect(TransactionalStruct.from({ account })),
    "TransactionalStruct { account: Account { owner: 'a', balance: 0 } }",
  );
  t.deepEqual([Object.keys(account), "owner" in account], [[], true]);
});

test("a disposed struct refuses every use", (t) => {
  const account = new Account();
  account.dispose();
  const uses = [() => account.balance, () => (account.balance = 1), () => account.assign({}), () => account.toJSON()];
  for (const use of uses) for (const around of [use, () => atomically(use)]) t.throws(around, { code: "DISPOSED" });
});

test("structs and rows work where no code may be compiled", async (t) => {
  t.is(
    await runScriptWith(["--disallow-code-generation-from-strings"], "support/scripts/no-eval.js"),
    "EvalError 3 [3]",
  );
});
