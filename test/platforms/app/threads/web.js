// Runs every scenario on Web Workers, outside a browser, and prints what they gave.

import { runAll } from "../scenarios/all.js";
import { start } from "../web/start.js";

const workers = [];
const results = await runAll((message) => workers[workers.push(start(message)) - 1]);
for (const worker of workers) worker.terminate();
console.log(JSON.stringify(results));
