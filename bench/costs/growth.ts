// How the cost of filling a collection grows with its size.

import assert from "node:assert/strict";
import { type SharedObject, TransactionalArrayList, TransactionalMap, TransactionalTable, stats } from "worker-stm";
import type { Cost, Figure } from "../harness/contract.js";
import { TENTH, WHOLE } from "../tasks/sizes.js";

type Fill = (count: number) => SharedObject;

function fillMap(count: number): SharedObject {
  const map = new TransactionalMap<number, number>();
  for (let key = 0; key < count; key++) map.set(key, key);
  assert.equal(map.size, count);
  return map;
}

function fillList(count: number): SharedObject {
  const list = new TransactionalArrayList<number>();
  for (let item = 0; item < count; item++) list.push(item);
  assert.equal(list.length, count);
  return list;
}

function fillTable(count: number): SharedObject {
  const table = new TransactionalTable({ x: 0, y: 0, z: 0 });
  for (let x = 0; x < count; x++) table.add({ x });
  assert.equal(table.size, count);
  return table;
}

function costOfEach(fill: Fill, count: number): { microseconds: number; bytes: number } {
  const [start, before] = [performance.now(), stats().heapBytesUsed];
  const collection = fill(count);
  const microseconds = ((performance.now() - start) * 1000) / count;
  const bytes = (stats().heapBytesUsed - before) / count;
  collection.dispose();
  return { microseconds, bytes };
}

function measureGrowth(name: string, fill: Fill): Figure[] {
  costOfEach(fill, TENTH);
  const runs = [1, 2, 3].map(() => [costOfEach(fill, TENTH), costOfEach(fill, WHOLE)]);
  return [TENTH, WHOLE].flatMap((count, size) => {
    const title = `${name}, filling to ${count.toLocaleString("en")}`;
    return [
      { title: `${title}: time`, unit: "µs", samples: runs.map((run) => run[size].microseconds) },
      { title: `${title}: memory`, unit: "bytes", samples: runs.map((run) => run[size].bytes) },
    ];
  });
}

export default [
  { id: "growth-map", measure: () => measureGrowth("A map entry", fillMap) },
  { id: "growth-list", measure: () => measureGrowth("A list push", fillList) },
  { id: "growth-table", measure: () => measureGrowth("A row of three numbers", fillTable) },
] satisfies Cost[];
