import assert from "node:assert/strict";
import { TransactionalRef } from "worker-stm";

const ref = new TransactionalRef({ lists: new Map([["old", [1]]]) });
const { lists } = ref.update((draft) => {
  draft.lists.getOrInsert("old", []).push(2);
  draft.lists.getOrInsertComputed("old", assert.fail).push(3);
  draft.lists.getOrInsert("new", []).push(4);
  draft.lists.getOrInsertComputed(-0, (key) => [key]).push(5);
  assert.throws(() => draft.lists.getOrInsertComputed("old", null), TypeError);
});
assert.deepEqual([...lists.keys()], ["old", "new", 0]);
assert.deepEqual([...lists.values()], [[1, 2, 3], [4], [0, 5]]);

const root = new TransactionalRef(new Map([[1, undefined]]));
assert.deepEqual(
  [...root.update((draft) => void draft.getOrInsert(2, draft.getOrInsert(1, 9))).values()],
  [undefined, undefined],
);
console.log("passed");
