// The saved results: one file in `bench/results` for each major version of Node.

import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { isDeepStrictEqual } from "node:util";
import type { Figure } from "./contract.js";
import type { Summary } from "./statistics.js";

/** Operations a second, and the median number of cores that were kept busy. */
export interface SideResult extends Summary {
  cores: number;
}

/** `ratio` summarizes the ratios of neighbouring rounds. */
export interface ComparisonResult {
  id: string;
  title: string;
  peerName: string;
  target?: number;
  ours: SideResult;
  peer: SideResult;
  ratio: Summary;
}

/** The figures of one cost. */
export interface CostResult {
  id: string;
  figures: (Omit<Figure, "samples"> & Summary)[];
}

/** What one benchmark yields. */
export type Result = ComparisonResult | CostResult;

/** Where results were measured. */
export interface Machine {
  node: string;
  processor: string;
  cores: number;
  system: string;
}

/** The content of one file. */
export interface Run {
  machine: Machine;
  results: Result[];
}

const FOLDER = new URL("../../results/", import.meta.url);
const PROCESSOR_DETAILS = "/proc/cpuinfo";

const read = (file: URL): Run => JSON.parse(readFileSync(file, "utf8"));

/** A virtual machine's processor may give only its brand, so Linux is asked for the family and model too. */
function processorName(): string {
  const details = existsSync(PROCESSOR_DETAILS) ? readFileSync(PROCESSOR_DETAILS, "utf8") : "";
  const [, family, model] = /^cpu family\s*: (\d+)\nmodel\s*: (\d+)$/m.exec(details) ?? [];
  const brand = cpus()[0]?.model.trim() ?? "unknown processor";
  return family === undefined ? brand : `${brand} (family ${family}, model ${model})`;
}

/** The machine that this process runs on. */
export function thisMachine(): Machine {
  return {
    node: process.versions.node,
    processor: processorName(),
    cores: availableParallelism(),
    system: `${process.platform} ${process.arch}`,
  };
}

/** The major version of the machine's Node. */
export function nodeMajor({ node }: Machine): number {
  return parseInt(node);
}

/** Every saved run, oldest Node first. */
export function loadRuns(): Run[] {
  const names = existsSync(FOLDER) ? readdirSync(FOLDER).filter((name) => name.endsWith(".json")) : [];
  return names.sort().map((name) => read(new URL(name, FOLDER)));
}

/** Saves results in the order of `ids`. Those not measured again are kept, if they are from the same machine. */
export function saveResults(ids: string[], fresh: Result[]): void {
  const machine = thisMachine();
  const kept = loadRuns().find((run) => isDeepStrictEqual(run.machine, machine))?.results ?? [];
  const results = ids.flatMap((id) => [...fresh, ...kept].find((result) => result.id === id) ?? []);
  mkdirSync(FOLDER, { recursive: true });
  const text = JSON.stringify({ machine, results } satisfies Run, null, 2);
  writeFileSync(new URL(`node-${nodeMajor(machine)}.json`, FOLDER), `${text}\n`);
}
