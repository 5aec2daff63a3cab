import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { TransactionalArrayList, share, watch } from "worker-stm";
import { BASE } from "./powers.js";

const table = TransactionalArrayList.from([1n]);
const stopWatching = watch(
  () => Math.floor(table.length / 500) * 500,
  (entries) => {
    if (entries > 0) console.log(`The table has passed ${entries} entries`);
  },
);

const lookups = await Promise.all(
  Array.from({ length: 4 }, async () => {
    const worker = new Worker(new URL("./worker.js", import.meta.url), { workerData: share(table) });
    return (await once(worker, "message"))[0] as number;
  }),
);
stopWatching();
console.log(`${lookups.reduce((sum, count) => sum + count)} correct lookups in ${table.length} powers of ${BASE}`);
