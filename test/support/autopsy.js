// What a dead thread was doing, read from its record before its parent has cleaned that up.

import { readFileSync } from "node:fs";
import { share } from "@worker-stm/core";
import ts from "typescript";

// The offsets come from the kernel's own source, whose constants are also valid TypeScript.
const source = readFileSync(new URL("../../packages/stm-core/kernel/layout.ts", import.meta.url), "utf8");
const constants = ts.transpile(source.match(/^export const .*$/gm).join("\n"), { module: ts.ModuleKind.ESNext });
const layout = await import(`data:text/javascript,${encodeURIComponent(constants)}`);

/** Looks into the heap that `object` is in. */
export function inspectHeap(object) {
  const view = new DataView(share(object).workerStm.memory.buffer);
  const word = (base, field) => view.getUint32(base + (layout[field] ?? missing(field)), true);
  const long = (base, field) => view.getBigUint64(base + (layout[field] ?? missing(field)), true);

  function records() {
    const all = [];
    for (let record = word(0, "FIRST_RECORD"); record !== 0; record = word(record, "RECORD_NEXT")) all.push(record);
    return all;
  }

  function* statesOfLog(log) {
    const claim = long(log, "LOG_CLAIM");
    if (claim !== 0n) {
      const committed = BigInt.asUintN(33, long(log, "LOG_DECISION")) === BigInt.asUintN(32, claim) * 2n + 1n;
      yield committed ? "committing, after the decision" : "committing, before the decision";
      return;
    }
    // A log doubles when it is full, and gets its next entry only once it has been rehashed.
    const capacity = word(log, "VECTOR_CAPACITY");
    if (capacity > layout.INLINE_ENTRY_CAPACITY && word(log, "VECTOR_COUNT") === capacity / 2) yield "growing a log";
  }

  return {
    recordCount: () => records().length,
    recordsInUse: () => records().filter((record) => long(record, "RECORD_OWNER") !== 0n).length,

    *statesOf(threadId) {
      const record = records().find((candidate) => word(candidate, "RECORD_OWNER") === threadId + 1);
      if (record === undefined) return yield "starting";
      yield* statesOfLog(record + layout.TRANSACTION_LOG);
      yield* statesOfLog(record + layout.SINGLE_LOG);
      if ((word(0, "LEASE") & -layout.RECORD_BYTES) === record) yield "holding priority";
      if (long(record, "RECORD_STAGED") !== 0n) yield "writing a value";
      if (long(record, "RECORD_PINNED") !== 0n) yield "reading a value";
      if (word(record, "RECORD_DYING") !== 0) yield "freeing";
    },
  };
}

function missing(field) {
  throw new Error(`The kernel's layout has no ${field}`);
}
