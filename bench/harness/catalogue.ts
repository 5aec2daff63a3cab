// Finds the benchmarks, so that a new one is a new file and nothing more.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import type { Comparison, Contender, Cost } from "./contract.js";

/** Lists the sources, since `dist` keeps the output of files that have been deleted. */
function modulesIn<Module>(folder: string): Promise<Module[]> {
  const names = readdirSync(new URL(`../../${folder}`, import.meta.url)).filter((name) => name.endsWith(".ts"));
  return Promise.all(names.sort().map((name) => import(`../${folder}/${name.replace(/ts$/, "js")}`)));
}

async function defaultExportsIn<T>(folder: string): Promise<T[]> {
  return (await modulesIn<{ default: T[] }>(folder)).flatMap((module) => module.default);
}

/** The ids of the comparisons, under what each file says that they store. */
export async function loadGroups(): Promise<Map<string, string[]>> {
  const groups = new Map<string, string[]>();
  for (const module of await modulesIn<{ default: Comparison[]; stores: string }>("comparisons")) {
    groups.set(module.stores, [...(groups.get(module.stores) ?? []), ...module.default.map(({ id }) => id)]);
  }
  return groups;
}

/** Every benchmark, in the order of the results. */
export async function loadCatalogue(): Promise<(Comparison | Cost)[]> {
  const all = [...(await defaultExportsIn<Comparison>("comparisons")), ...(await defaultExportsIn<Cost>("costs"))];
  const ids = all.map(({ id }) => id);
  for (const [index, id] of ids.entries()) assert.equal(ids.indexOf(id), index, `Two benchmarks have the id ${id}`);
  return all;
}

/** Imports the contender that a side names. */
export async function loadContender(name: string): Promise<Contender<unknown, unknown, unknown>> {
  const [file, exported] = name.split("#");
  const contender = (await import(`../${file}.js`))[exported];
  assert.ok(contender, `bench/${file}.ts does not export ${exported}`);
  return contender;
}
