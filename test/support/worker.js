// Runs one function from jobs/. Workers are plain JavaScript because loading ts-node takes half a second.

import { parentPort, workerData } from "node:worker_threads";
import "@worker-stm/arrays";
import "@worker-stm/atomics";
import { attach } from "@worker-stm/core";

const { job, handle, gate, ...parameters } = workerData;
const [file, name] = job.split(".");
const run = (await import(`./jobs/${file}.js`))[name];
const objects = attach(handle);

if (Atomics.sub(gate, 0, 1) === 1) Atomics.notify(gate, 0);
for (let waiting; (waiting = Atomics.load(gate, 0)) > 0;) Atomics.wait(gate, 0, waiting);

parentPort.postMessage(await run({ ...objects, ...parameters }));
