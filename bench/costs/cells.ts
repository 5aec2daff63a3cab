// The memory that a cell takes.

import { TransactionalReferenceArray, stats } from "worker-stm";
import type { Cost, Figure } from "../harness/contract.js";

const CELLS = 4_000_000;

function measure(): Figure[] {
  new TransactionalReferenceArray(0).dispose();
  const before = { shared: stats().heapBytesUsed, javaScript: process.memoryUsage().heapUsed };
  using array = new TransactionalReferenceArray(CELLS, 0.5);
  const shared = stats().heapBytesUsed - before.shared;
  const javaScript = Math.max(0, process.memoryUsage().heapUsed - before.javaScript);
  return [
    { title: "A numeric cell: shared memory", unit: "bytes", samples: [shared / array.length] },
    { title: "A numeric cell: JavaScript heap", unit: "bytes", samples: [javaScript / array.length] },
  ];
}

export default [{ id: "cell-memory", measure }] satisfies Cost[];
