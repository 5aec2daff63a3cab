// Runs the benchmarks that the command line selects, each in a process of its own.

import { fork } from "node:child_process";
import { once } from "node:events";
import { parseArgs } from "node:util";
import { loadCatalogue } from "./harness/catalogue.js";
import { type Result, saveResults, thisMachine } from "./harness/results.js";
import { formatMachine } from "./report/format.js";
import { HEADING, formatResult } from "./report/terminal.js";

const USAGE = `Usage: node bench/dist/main.js [--list] [--profile] [--save] [filter...]
  filter     Runs the benchmark with this id, or else those whose ids contain it
  --list     Prints the ids and runs nothing
  --profile  Prints above each comparison where our side's time goes, from one more round
  --save     Writes the results to bench/results`;
const OPTIONS = { list: { type: "boolean" }, profile: { type: "boolean" }, save: { type: "boolean" } } as const;
const TIMEOUT_MILLISECONDS = 120_000;

function refuse(reason: string): never {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

function readCommandLine(): { filters: string[]; list?: boolean; profile?: boolean; save?: boolean } {
  try {
    const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
    return { filters: positionals, ...values };
  } catch (error) {
    refuse((error as Error).message);
  }
}

function select(ids: string[], filter: string): string[] {
  const matches = ids.includes(filter) ? [filter] : ids.filter((id) => id.includes(filter));
  return matches.length > 0 ? matches : refuse(`No benchmark's id contains "${filter}".`);
}

async function measure(id: string, flags: string[]): Promise<Result | undefined> {
  let result: Result | undefined;
  const child = fork(new URL("./harness/measure.js", import.meta.url), [id, ...flags], {
    timeout: TIMEOUT_MILLISECONDS,
    execArgv: [...process.execArgv, ...(nodeFlags.get(id) ?? [])],
  });
  child.on("message", (message) => (result = message as Result));
  const [code, signal] = await once(child, "close");
  console.log(
    result ? formatResult(result) : `${id} FAILED: ${child.killed ? "timed out" : (signal ?? `exit ${code}`)}`,
  );
  return result;
}

const { filters, list, profile, save } = readCommandLine();
const catalogue = await loadCatalogue();
const nodeFlags = new Map(catalogue.map(({ id, flags }) => [id, flags]));
const ids = catalogue.map(({ id }) => id);
const selected = filters.length > 0 ? [...new Set(filters.flatMap((filter) => select(ids, filter)))] : ids;

if (list) {
  console.log(selected.join("\n"));
} else {
  console.log(`${formatMachine(thisMachine())}\n${HEADING}`);
  const results: Result[] = [];
  const failed: string[] = [];
  for (const id of selected) {
    const result = await measure(id, profile ? ["--profile"] : []);
    if (result) results.push(result);
    else failed.push(id);
  }
  // A benchmark that failed must not keep its old figure.
  if (save)
    saveResults(
      ids.filter((id) => !failed.includes(id)),
      results,
    );
  if (failed.length > 0) process.exitCode = 1;
}
