// Runs every scenario as Piscina tasks, on workers that were running before there was a heap.

import { Piscina } from "piscina";
import { stats } from "worker-stm";
import { runAll } from "../scenarios/all.js";

const pool = new Piscina({ filename: new URL("./tasks.js", import.meta.url).href, minThreads: 3, maxThreads: 3 });

function start(message) {
  const controller = new AbortController();
  const result = pool.run(message, { signal: controller.signal }).catch((error) => {
    if (!controller.signal.aborted) throw error;
  });
  return { result, terminate: () => controller.abort() };
}

const before = { threads: pool.threads.length, heapBytesUsed: stats().heapBytesUsed };
const results = await runAll(start);
await pool.destroy();
console.log(JSON.stringify({ before, results }));
