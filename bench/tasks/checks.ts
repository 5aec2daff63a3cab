import assert from "node:assert/strict";
import type { Report } from "../harness/contract.js";

/** For a task whose result is how many answers were wrong. */
export function checkNoneWrong(reports: Report<number>[]): void {
  for (const { result } of reports) assert.equal(result, 0);
}
