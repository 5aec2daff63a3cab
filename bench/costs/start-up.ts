// The time from nothing to a first array, in fresh processes. Node's own start is left out.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Cost, Figure } from "../harness/contract.js";

const PROGRAM = fileURLToPath(new URL("../workloads/first-array.js", import.meta.url));
const PROCESSES = 21;

function measure(): Figure[] {
  const runs: { importing: number; making: number }[] = Array.from({ length: PROCESSES }, () =>
    JSON.parse(execFileSync(process.execPath, [PROGRAM], { encoding: "utf8" })),
  );
  const totals = runs.map(({ importing, making }) => importing + making);
  return [
    { title: "Import and first array", unit: "ms", samples: totals, limit: 30 },
    { title: "Of that, the import", unit: "ms", samples: runs.map(({ importing }) => importing) },
  ];
}

export default [{ id: "start-up", measure }] satisfies Cost[];
