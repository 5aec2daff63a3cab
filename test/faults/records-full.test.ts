import { TransactionalTable } from "@worker-stm/arrays";
import { HeapFullError, TransactionalStruct, atomically, attach, configure, share } from "@worker-stm/core";
import test from "ava";
import { fill, used } from "../support/helpers.js";

configure({ heapBytes: 2 ** 20 });

const full = { instanceOf: HeapFullError };
const LARGE = "x".repeat(2 ** 20);

test("a value that does not fit changes no field, and leaves nothing behind", (t) => {
  using struct = TransactionalStruct.from({ count: 0, text: "" });
  using table = TransactionalTable.from({ count: 0, text: "" }, [{}]);
  const before = used();
  const fields = { count: 1, text: LARGE };
  for (const use of [
    () => struct.assign(fields),
    () => atomically(() => Object.assign(struct, fields)),
    () => TransactionalStruct.from(fields),
    () => table.add(fields),
    () => table.assign(0, fields),
    () => atomically(() => Object.assign(table.row(0), fields)),
    () => TransactionalTable.from({ count: 0, text: "" }, [...Array(500).fill({}), fields]),
  ]) {
    t.throws(use, full);
  }
  t.deepEqual([struct.toJSON(), [...table], used()], [{ count: 0, text: "" }, [[0, { count: 0, text: "" }]], before]);
});

test("a table that cannot grow keeps its rows, and takes another once any thread has deleted one", (t) => {
  const before = used();
  const table = new TransactionalTable({ a: 0, b: 0, c: 0 });
  const count = fill((a) => table.add({ a }));
  t.throws(() => table.add(), full);
  t.deepEqual([table.size, table.get(count - 1).a], [count, count - 1]);
  t.true(table.delete(5));

  // A new wrapper adds in another lane, as another thread would.
  using keeper = TransactionalStruct.from({ table });
  const handle = share(table);
  table.dispose();
  using again = attach(handle);
  t.is(again.get(again.add({ b: 1 })).b, 1);
  t.throws(() => again.add(), full);
  t.is(again.size, count);
  for (const object of [keeper, again]) object.dispose();
  t.is(used(), before);
});
