// How the cost of filling a collection grows with its size.

import assert from "node:assert/strict";
import { type SharedObject, TransactionalArrayList, TransactionalMap, stats } from "worker-stm";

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

export const FILLERS = { "map entries": fillMap, "list pushes": fillList };

export function measureFill(
  fill: (count: number) => SharedObject,
  count: number,
): { milliseconds: number; bytes: number } {
  const [start, before] = [performance.now(), stats().heapBytesUsed];
  const collection = fill(count);
  const cost = { milliseconds: performance.now() - start, bytes: stats().heapBytesUsed - before };
  collection.dispose();
  return cost;
}
