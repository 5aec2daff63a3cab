import assert from "node:assert/strict";
import { TransactionalRef, equalTo, hashValue } from "worker-stm";

// The first comparison, on which the library learns what this engine adds to an error.
const limit = Error.stackTraceLimit;
Error.stackTraceLimit = 0;
const bare = new Error("x");
hashValue(bare);
assert.equal(Error.stackTraceLimit, 0);
Error.stackTraceLimit = limit;

const first = new Error("x");
for (const other of [new Error("x"), bare, new TransactionalRef(new Error("x")).get()]) {
  assert.ok(equalTo(first)(other));
  assert.equal(hashValue(first), hashValue(other));
}
assert.ok(equalTo(new Error("y", { cause: first }))(new Error("y", { cause: new Error("x") })));
assert.equal(new TransactionalRef(first).get().line, first.line);

for (const mark of [
  (value) => Object.defineProperty(new Error("x"), "line", { value, enumerable: true }),
  (value) => Object.assign(new Error("x"), { column: `name${value}` }),
  (value) => Object.assign(new Error("x"), { lineNumber: value }),
]) {
  assert.ok(new TransactionalRef(mark(1)).atomicCompareAndSet(mark(1), null));
  assert.ok(!equalTo(mark(1))(mark(2)));
}
console.log("passed");
