import { TransactionalRef, configure, stats } from "@worker-stm/core";
import { outcome } from "../helpers.js";
import { startWorker } from "../workers.js";

const tryEach = (configurations) => configurations.map((configuration) => outcome(() => configure(configuration)));

const before = stats();
const refused = tryEach([{ heapBytes: 1 }, { heapBytes: 2 ** 32 }, { heapBytes: "1" }, { heapSize: 1 }, undefined]);
configure({ heapBytes: 2 ** 20 });
new TransactionalRef(0).dispose();
const inWorker = await startWorker("sharing.heapBytes").result;
const again = tryEach([{ heapBytes: 2 ** 20 }, { heapBytes: 2 ** 21 }]);
console.log(JSON.stringify({ before, refused, inWorker, again }));
