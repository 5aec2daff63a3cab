// Runs the model on a copy of the library that has one fault, and prints what it finds.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import fc from "fast-check";
import { randomSource } from "../helpers.js";
import { seed } from "../properties.js";
import { agreesWithModel } from "./property.js";

// A map's own seed decides where its keys go, and so how a fault first shows.
const random = randomSource(seed);
Math.random = () => random(2 ** 32) / 2 ** 32;

const [from, to] = process.argv.slice(2);
const dist = fileURLToPath(new URL("../../../dist", import.meta.url));
const source = readFileSync(join(dist, "index.mjs"), "utf8");
if (source.split(from).length !== 2) throw new Error(`The library does not have this exactly once: ${from}`);

// Beside the library, so that it finds immer.
const folder = mkdtempSync(join(dist, "mutant-"));
try {
  writeFileSync(join(folder, "index.mjs"), source.replace(from, to));
  const library = await import(pathToFileURL(join(folder, "index.mjs")));
  const { failed, errorInstance } = fc.check(agreesWithModel(library), { seed, numRuns: 5000, endOnFailure: true });
  console.log(failed ? errorInstance.message : "nothing");
} finally {
  rmSync(folder, { recursive: true });
}
