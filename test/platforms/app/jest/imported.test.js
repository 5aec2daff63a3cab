import { TransactionalReferenceArray, atomically } from "worker-stm";

test("the library can be imported", () => {
  const accounts = TransactionalReferenceArray.from([1, 2], 0);
  atomically(() => accounts.set(0, accounts.set(1, accounts.get(0))));
  expect(accounts.toArray()).toStrictEqual([2, 1]);
});
