// Two Web Workers each make a heap, with the same random numbers.

import assert from "node:assert/strict";
import { attach } from "worker-stm";

const names = ["first", "second"];
const workers = names.map(() => new Worker(new URL("./heap-maker.js", import.meta.url), { type: "module" }));
const ask = (worker, index) =>
  new Promise((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.postMessage(names[index]);
  });
const found = (await Promise.all(workers.map(ask))).map((handle) => attach(handle).get());
for (const worker of workers) worker.terminate();
assert.deepEqual(found, names);
console.log("passed");
