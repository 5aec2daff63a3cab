import { runInNewContext } from "node:vm";
import { TransactionalArrayList, TransactionalMap, TransactionalSet } from "@worker-stm/arrays";
import test from "ava";

const OPERATIONS = [
  "union",
  "intersection",
  "difference",
  "symmetricDifference",
  "isSubsetOf",
  "isSupersetOf",
  "isDisjointFrom",
];

const set = new TransactionalSet(["a", "b"]);
const has = (member) => member === "b" || member === "c";
const keys = () => ["b", "c"];

function bareKeys() {
  const iterator = keys().values();
  return { next: () => iterator.next() };
}

for (const [name, other] of Object.entries({
  "an array": ["b"],
  "another realm's array": runInNewContext('["b"]'),
  "a typed array": Uint8Array.of(7),
  "a Buffer": Buffer.from("b"),
  "a string": "b",
  "a list": new TransactionalArrayList(["b"]),
  "an array-like with an array's keys": { length: 1, 0: "b", keys: Array.prototype.keys },
  null: null,
  "an undefined size": { size: undefined, has, keys },
  "a size that is not a number": { size: "two", has, keys },
  "a bigint size": { size: 2n, has, keys },
  "a size that is a method": { size: () => 2, has, keys },
  "a negative size": { size: -1, has, keys },
  "a has that is not a function": { size: 2, has: true, keys },
  "no keys": { size: 2, has },
  "keys that give no iterator": { size: 2, has, keys: () => ({}) },
})) {
  test(`every set operation refuses ${name}`, (t) => {
    const instanceOf = other?.size === -1 ? RangeError : TypeError;
    for (const operation of OPERATIONS) t.throws(() => set[operation](other), { instanceOf }, operation);
  });
}

for (const [name, other] of Object.entries({
  "only keys": { keys },
  "keys and a length": { length: 2, keys },
  "keys and a size": { size: 2, keys },
  "native keys and has": new URLSearchParams("b=1&c=2"),
  "a bare iterator": { size: 2, has, keys: bareKeys },
  "a size that converts": { size: "2", has, keys: bareKeys },
  "an array that is set-like": Object.assign(["z"], { size: 2, has, keys: bareKeys }),
  "a map": new TransactionalMap(keys().map((key) => [key, 0])),
})) {
  test(`every set operation takes an operand with ${name}`, (t) => {
    t.deepEqual(
      OPERATIONS.map((operation) => set[operation](other)).map((result) =>
        result instanceof Set ? [...result].sort().join("") : result,
      ),
      ["abc", "b", "a", "ac", false, false, false],
    );
  });
}

test("an infinite operand is asked, not listed", (t) => {
  const allBut = (missing) => ({ size: Infinity, has: (member) => member !== missing, keys: () => t.fail() });
  t.deepEqual([set.intersection(allBut("a")), set.difference(allBut("a"))], [new Set("b"), new Set("a")]);
  t.deepEqual(
    [set.isSubsetOf(allBut("a")), set.isSubsetOf(allBut("z")), set.isSupersetOf(allBut("z"))],
    [false, true, false],
  );
  t.false(set.isDisjointFrom(allBut("a")));
});
