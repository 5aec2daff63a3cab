// The memory that a full cache takes, shared and private.

import { stats } from "worker-stm";
import type { Cost, Figure } from "../harness/contract.js";
import { fullCache } from "../peers/plain-cache.js";
import { CAPACITY } from "../tasks/cache.js";
import { keysOf } from "../tasks/maps.js";
import { fullService } from "../workloads/cache.js";

const MEBIBYTE = 2 ** 20;

function javaScriptBytes(): number {
  gc!();
  return process.memoryUsage().heapUsed;
}

function measure(): Figure[] {
  const empty = javaScriptBytes();
  const plain = fullCache();
  const withPlain = javaScriptBytes();
  const service = fullService();
  // A thread keeps some of what it has decoded.
  for (const key of keysOf(CAPACITY)) service.cache.entries.get(key);
  const withService = javaScriptBytes();
  // Both must outlive the collections above.
  if (plain.read("", 0) ?? service.cache.entries.get("")) throw new Error("The caches have a key that was never added");
  const figure = (title: string, bytes: number): Figure => ({ title, unit: "MiB", samples: [bytes / MEBIBYTE] });
  return [
    figure("The cache: shared memory, once", stats().heapBytesUsed),
    figure("The cache: JavaScript heap, for each thread", withService - withPlain),
    figure("As a `Map`: JavaScript heap, for its owner or for each thread", withPlain - empty),
  ];
}

export default [{ id: "cache-memory", flags: ["--expose-gc"], measure }] satisfies Cost[];
