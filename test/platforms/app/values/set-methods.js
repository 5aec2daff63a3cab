// Each set operation must give on drafts what it gives on plain sets.

import assert from "node:assert/strict";
import { TransactionalRef, applyRecipe } from "worker-stm";

const BUILDING = ["union", "intersection", "difference", "symmetricDifference"];
const TESTING = ["isSubsetOf", "isSupersetOf", "isDisjointFrom"];

const objects = [{ id: 0 }, { id: 1 }, [2], new Set([3])];
const choices = [[], [0], [0, 1], [1, 2], [0, 1, 2], [3]];

for (const pool of [[0, 1, 2, 3], objects]) {
  const sets = choices.map((indexes) => new Set(indexes.map((index) => pool[index])));
  for (const name of [...BUILDING, ...TESTING]) {
    for (const [left, right] of sets.flatMap((one) => sets.map((other) => [one, other]))) {
      const expected = left[name](right);
      const resultOf = (operate) =>
        applyRecipe({ left, right }, (draft) => void (draft.result = operate(draft))).result;
      const results = [
        resultOf((draft) => draft.left[name](right)),
        resultOf((draft) => draft.left[name](draft.right)),
        applyRecipe(left, (draft) => draft[name](right)),
      ];
      if (pool !== objects) results.push(resultOf((draft) => left[name](draft.right)));
      for (const result of results) assert.deepEqual(result, expected, name);
    }
  }
}

const ref = new TransactionalRef({ numbers: new Set([1, 2]), nested: new Map([[0, [new Set([{ count: 1 }])]]]) });
const updated = ref.update((draft) => {
  draft.numbers.add(4);
  draft.numbers = draft.numbers.union(new Set([2, 3]));
  const list = draft.nested.get(0);
  list[0] = list[0].union(new Set([{ count: 5 }]));
  for (const member of list[0]) member.count++;
});
assert.deepEqual([...updated.numbers], [1, 2, 4, 3]);
assert.deepEqual([...updated.nested.get(0)[0]], [{ count: 2 }, { count: 6 }]);
assert.throws(() => ref.update((draft) => void draft.numbers.union([1])), TypeError);

// One set's members, put in several places.
const people = new TransactionalRef({ all: new Set([0, 1, 2, 3, 4].map((id) => ({ id }))) });
const copies = people.update((draft) => {
  for (const name of ["a", "b", "c", "d"]) draft[name] = draft.all.union(new Set());
});
assert.deepEqual(Object.values(copies), Array(5).fill(copies.all));
console.log("passed");
