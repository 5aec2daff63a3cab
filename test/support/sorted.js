import assert from "node:assert/strict";
import { atomically } from "@worker-stm/core";

const isBinary = (key) => key instanceof ArrayBuffer || ArrayBuffer.isView(key);
const bytesOf = (key) => [
  ...(key.buffer ? new Uint8Array(key.buffer, key.byteOffset, key.byteLength) : new Uint8Array(key)),
];

function kindOf(key) {
  if (typeof key !== "object") return { number: 0, bigint: 1, string: 3 }[typeof key];
  return key instanceof Date ? 2 : isBinary(key) ? 4 : 5;
}

/** The order of keys, written plainly and with nothing from the library. */
export function compareKeys(a, b) {
  if (kindOf(a) !== kindOf(b)) return kindOf(a) - kindOf(b);
  if (isBinary(a)) return compareKeys(bytesOf(a), bytesOf(b));
  if (!Array.isArray(a)) return a < b ? -1 : a > b ? 1 : 0;
  for (let index = 0; index < a.length && index < b.length; index++) {
    const order = compareKeys(a[index], b[index]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

const ROOT = -193;
const LEAF_CAPACITY = 31;

function checkLeaf(leaf, floor, ceiling) {
  assert.deepEqual([leaf.floor, leaf.ceiling], [floor, ceiling]);
  let previous;
  for (let slot = 0; slot < LEAF_CAPACITY; slot++) {
    const key = leaf.keyAt(slot);
    if (slot < leaf.start || slot >= leaf.end) {
      assert.ok(key === null && leaf.valueAt(slot) === null, "a free slot is empty");
      continue;
    }
    const rank = Array.isArray(key) ? key[0] : key;
    assert.ok(previous === undefined ? compareKeys(floor, rank) <= 0 : compareKeys(previous, rank) < 0, "in order");
    assert.ok(ceiling === null || compareKeys(rank, ceiling) < 0, "under the ceiling");
    previous = rank;
  }
}

/** Checks the invariants of a sorted map's tree, from the inside, and gives its height. */
export function checkTree(map) {
  return atomically(() => {
    const tree = map.tree();
    const found = { entries: 0, branches: 0, leaves: 0 };
    const depths = new Set();
    function visit(id, floor, ceiling, depth) {
      if (id > 0) {
        checkLeaf(tree.leaf(id), floor, ceiling);
        found.entries += tree.leaf(id).size;
        found.leaves++;
        return depths.add(depth);
      }
      const branch = tree.branch(id);
      found.branches++;
      assert.equal(branch[0], floor);
      assert.ok(branch.length <= 64 && (id === ROOT || branch.length >= 16), "a branch has 8 to 32 children");
      for (let at = 0; at < branch.length; at += 2)
        visit(branch[at + 1], branch[at], branch[at + 2] ?? ceiling, depth + 1);
    }
    if (tree === undefined) return (assert.equal(map.size, 0), 0);
    visit(ROOT, -Infinity, null, 0);
    const leaves = tree.chunkCells().reduce((total, cell) => total + tree.cells.part(cell).cells.get(0), 0);
    assert.deepEqual(found, { entries: map.size, branches: tree.branches, leaves });
    assert.equal(depths.size, 1, "all leaves are at one depth");
    return [...depths][0];
  });
}
