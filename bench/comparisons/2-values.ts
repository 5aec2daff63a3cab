// Values copied in and out of cells, against keeping them as JSON.

import type { Comparison } from "../harness/contract.js";
import type { Use } from "../tasks/values.js";

const BOTH = "`JSON.stringify` and `parse`";
const PEERS = { write: "`JSON.stringify`", read: "`JSON.parse`", both: BOTH, edit: BOTH };

function row(id: string, title: string, options: Use, target?: number, steps = options.steps): Comparison {
  return {
    id,
    title,
    target,
    ours: { contender: "workloads/values#cells", workers: 1, options },
    peer: { name: PEERS[steps], contender: "peers/json#texts", workers: 1, options: { ...options, steps } },
  };
}

export const stores = "Records and documents";

export default [
  row("document", "A 7 KB document, written and read", { kind: "document", count: 4, steps: "both" }, 1.5),
  row("document-lists", "The same, with a list in each record", { kind: "lists", count: 4, steps: "both" }, 1.5),
  row("document-edit", "One field of that document, by `update`", { kind: "lists", count: 4, steps: "edit" }),
  row("document-date", "Reread a document with one `Date`", { kind: "dated", count: 4, steps: "read" }, 20, "both"),
  row("session-write", "Replace a 250-byte record", { kind: "session", count: 1024, steps: "write" }),
  row("session-cached", "Read one of 1,024 such records", { kind: "session", count: 1024, steps: "read" }),
  row("session-uncached", "Read one of 100,000 such records", { kind: "session", count: 100_000, steps: "read" }),
] satisfies Comparison[];
