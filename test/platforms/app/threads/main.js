// Outside a browser: `main.js <node|web> <all|leaving|reaping> [options as JSON]` prints what those scenarios gave.

import { runAll } from "../scenarios/all.js";
import { leaving, reaping } from "../scenarios/endings.js";

const [kind, name, options] = process.argv.slice(2);
const { start } = await import(kind === "web" ? "../web/start.js" : "./start-node.js");

const workers = [];
const startAndNote = (message) => workers[workers.push(start(message)) - 1];
const results = await { all: runAll, leaving, reaping }[name](startAndNote, options && JSON.parse(options));
// A Web Worker would wait for more messages.
if (kind === "web") for (const worker of workers) worker.terminate();
console.log(JSON.stringify(results));
