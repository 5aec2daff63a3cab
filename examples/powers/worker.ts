import { parentPort, workerData } from "node:worker_threads";
import { type TransactionalArrayList, attach } from "worker-stm";
import { BASE, power } from "./powers.js";

const LOOKUPS = 20_000;

const table = attach<TransactionalArrayList<bigint>>(workerData);
for (let lookup = 1; lookup <= LOOKUPS; lookup++) {
  // The exponents creep upwards, so the table keeps growing under the other readers.
  const exponent = Math.floor((Math.random() * lookup) / 10);
  if (power(table, exponent) !== BASE ** BigInt(exponent)) throw new Error(`Wrong entry for ${exponent}`);
}
parentPort?.postMessage(LOOKUPS);
