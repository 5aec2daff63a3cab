// Single calls on a map with text keys, and a cache built on one.

import type { Comparison } from "../harness/contract.js";
import type { Use } from "../tasks/maps.js";
import { IN_FLIGHT } from "../tasks/sizes.js";

const PLAIN = { name: "`Map`, unshared", contender: "peers/plain-maps#counters" };

function row(id: string, title: string, options: Use, target: number, peer = PLAIN): Comparison {
  return {
    id: `map-${id}`,
    title: `${title}, ${options.size.toLocaleString("en")} keys`,
    target,
    ours: { contender: "workloads/maps#counters", workers: 1, options },
    peer: { ...peer, workers: 1, options },
  };
}

const [SMALL, LARGE] = [1024, 100_000];
const cache = { contender: "workloads/cache#cache", workers: 2 };

export const stores = "Maps";

export default [
  row("get", "Map `get`", { size: SMALL, step: "get" }, 0.25),
  row("get-large", "Map `get`", { size: LARGE, step: "get" }, 0.4),
  row("set", "Map `set` of a number", { size: SMALL, step: "set" }, 0.2),
  row("set-large", "Map `set` of a number", { size: LARGE, step: "set" }, 0.35),
  row("update", "Map `update` of a counter", { size: SMALL, step: "update" }, 0.2),
  row("replace", "Map `delete` and `set`", { size: SMALL, step: "replace" }, 0.12),
  row("sharedmap", "Map `get`", { size: SMALL, step: "get" }, 6, {
    name: "sharedmap",
    contender: "peers/sharedmap#counters",
  }),
  row("lmdb", "Map `get`", { size: SMALL, step: "get" }, 6, { name: "lmdb", contender: "peers/lmdb#counters" }),
  {
    id: "cache-owner",
    title: "A cache, 2 workers",
    target: 5,
    ours: cache,
    peer: { name: `\`postMessage\`, ${IN_FLIGHT} in flight`, contender: "peers/plain-cache#ownedCache", workers: 2 },
  },
  {
    id: "cache-private",
    title: "A cache, 2 workers",
    ours: cache,
    peer: { name: "a private `Map` in each", contender: "peers/plain-cache#privateCaches", workers: 2 },
  },
] satisfies Comparison[];
